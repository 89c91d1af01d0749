# Reads [{text, flags}, ...], and prints each text decoded and encoded again, or null if it is refused.
use strict;
use warnings;
use JSON::XS;

binmode $_ for *STDIN, *STDOUT;
my @results;
for my $case (@{ decode_json do { local $/; <STDIN> } }) {
    my $coder = JSON::XS->new->allow_nonref;
    $coder->$_ for keys %{ $case->{flags} };
    push @results, scalar eval { $coder->encode($coder->decode($case->{text})) };
}
print encode_json \@results;
