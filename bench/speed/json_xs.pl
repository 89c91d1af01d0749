# Times JSON::XS on the document on standard input.
# Prints the nanoseconds that one call takes in the best turn, then the call's result as JSON.
use strict;
use warnings;
use JSON::XS;
use Time::HiRes qw(time);

binmode $_ for *STDIN, *STDOUT;
my ($mode, $budget) = @ARGV;
my $text  = do { local $/; <STDIN> };
my $coder = JSON::XS->new->utf8;
$coder->pretty->canonical if $mode eq 'pretty';
my $value = $coder->decode($text);

my ($result, $best);
my ($calls, $end) = (1, time + $budget);
until ($best and time > $end) {
    my $start = time;
    if ($mode eq 'decode') { $result = $coder->decode($text) for 1 .. $calls }
    else                   { $result = $coder->encode($value) for 1 .. $calls }
    my $seconds = time - $start;
    if    ($seconds < 0.012)                     { $calls *= 2 }
    elsif (!$best or $seconds / $calls < $best) { $best = $seconds / $calls }
}
print $best * 1e9, "\n", $mode eq 'decode' ? $coder->encode($result) : $result;
