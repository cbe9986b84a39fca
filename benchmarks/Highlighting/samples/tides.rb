# Tides at Besançon
module Harbour
  class Tide < Struct.new(:port, :height)
    PORTS = %w[函館 Brest].freeze
    def show(scale: 1.0, &block)
      puts "#{port} 🌊 #{@height * scale}" if port =~ /\A\p{Lu}[a-zé]+\z/i
      <<~TABLE.lines.each { |row| yield row unless $quiet }
        port: #{port}
      TABLE
    end
  end
end
