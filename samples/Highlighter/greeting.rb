# Says hello in three languages.
%w[Grüezi こんにちは Hej].each_with_index do |word, index|
  puts "#{index}: #{word}" if word =~ /\A\p{L}+\z/
end
