# Runs a command whose standard output is a non-blocking pipe or socket, and copies it out slowly.
use strict;
use warnings;
use Fcntl;
use Socket;

my $kind = shift;
my ($in, $out);
if   ($kind eq 'pipe') { pipe $in, $out or die $! }
else                   { socketpair $in, $out, AF_UNIX, SOCK_STREAM, 0 or die $! }
my $child = fork // die $!;
if ($child == 0) {
    open STDOUT, '>&', $out or die $!;
    fcntl STDOUT, F_SETFL, O_NONBLOCK or die $!;
    exec @ARGV or die $!;
}
close $out;
sleep 1;
binmode STDOUT;
for (my $reads = 1; sysread $in, my $bytes, 1 + $reads * 7919 % 9000; $reads++) {
    print $bytes;
    select undef, undef, undef, 0.002;
}
waitpid $child, 0;
exit($? ? 1 : 0);
