use strict; # Marées 🌊
my %tide = (port => '小樽', height => 4.2);
sub show { my ($row) = @_; $row =~ s/(\d+)\.(\d)/$1,$2/g; print "é $row @{[ keys %tide ]}\n" unless $row eq q{}; }
