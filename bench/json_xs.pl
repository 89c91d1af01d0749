# Times JSON::XS on the document on standard input.
# Prints the nanoseconds that one call takes, then the call's result as JSON.
use strict;
use warnings;
use JSON::XS;
use Time::HiRes qw(time);

binmode $_ for *STDIN, *STDOUT;
my $mode  = shift;
my $text  = do { local $/; <STDIN> };
my $coder = JSON::XS->new->utf8;
$coder->pretty->canonical if $mode eq 'pretty';
my $value = $coder->decode($text);

my ($result, $calls, $seconds);
for ($calls = 1; ; $calls *= 2) {
    my $start = time;
    if ($mode eq 'decode') { $result = $coder->decode($text) for 1 .. $calls }
    else                   { $result = $coder->encode($value) for 1 .. $calls }
    $seconds = time - $start;
    last if $seconds > 0.3;
}
print $seconds / $calls * 1e9, "\n", $mode eq 'decode' ? $coder->encode($result) : $result;
