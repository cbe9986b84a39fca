# Usage: ruby oracle.rb [SECONDS]
# Makes Ruby an engine for the conformance runner, with an optional time limit for each search. See docs/conformance.md.
require "json"
require "strscan"

# Converts between Ruby's values and the way cases spell them.
module Wire
  OPTIONS = {
    "i" => Regexp::IGNORECASE, "x" => Regexp::EXTENDED, "m" => Regexp::MULTILINE,
    "f" => Regexp::FIXEDENCODING, "n" => Regexp::NOENCODING
  }.freeze

  module_function

  def load(json)
    return json.dup unless json.instance_of?(Hash)

    if json["hex"] then String.new([json["hex"]].pack("H*"), encoding: json["encoding"])
    elsif json["table"] then json["table"]
    else Regexp.new(load(json["pattern"]), OPTIONS.sum { |letter, bit| json["flags"]&.include?(letter) ? bit : 0 })
    end
  end

  def dump(object)
    case object
    when String then unicode?(object) ? object : { hex: object.b.unpack1("H*"), encoding: object.encoding.name }
    when Hash then object.transform_keys { |key| key.to_s.encode(Encoding::UTF_8) }.transform_values { |value| dump(value) }
    when Array then object.map { |element| dump(element) }
    else object
    end
  end

  def error(raised) = { error: raised.class.name, message: prose(raised.message) }

  def unicode?(string) = %w[UTF-8 US-ASCII].include?(string.encoding.name) && string.valid_encoding?

  # Text meant for people, whose encoding is of no interest while it is ASCII.
  def prose(string) = string.ascii_only? ? String.new(string, encoding: Encoding::UTF_8) : string
end

# Collects what Ruby would have printed as warnings.
module WarningLog
  def self.during
    @messages = []
    $VERBOSE = true
    yield
    @messages
  ensure
    $VERBOSE = nil
  end

  def self.add(message) = @messages&.push(Wire.prose(message.partition("warning: ").last.chomp))

  def warn(message, **) = WarningLog.add(message)
end

# Calls methods on one string, each with the $~ that the last has left.
class Frame
  CALLS = %w[match =~ start_with? index rindex byteindex byterindex partition rpartition [] scan split sub gsub sub! gsub! slice! []=].freeze

  def initialize(text) = @text = text

  def step(method, arguments)
    $~ = @last
    seen = []
    text = @text.dup
    value =
      case method
      when "scan{}" then text.scan(arguments[0]) { |item| seen << [item, place($~)] } && seen
      when "sub{}", "gsub{}" then [text.public_send(method.delete("{}"), arguments[0]) { seen << place($~) and arguments[1] }, seen]
      when "match" then place(arguments[0].match(text, *arguments[1..]))
      when "[]=" then (text[*arguments[..-2]] = arguments[-1]) && text
      when "slice!" then [text.slice!(*arguments), text]
      when *CALLS then text.public_send(method, *arguments)
      else return @last && ask(@last, method, arguments)
      end
    [value, place(@last = $~)]
  rescue NoMethodError
    raise
  rescue StandardError => e
    @last = nil
    Wire.error(e)
  end

  private

  def place(found) = found && (0...found.size).map { |group| found.byteoffset(group).then { |span| span if span.first } }

  def ask(found, method, arguments)
    case method
    when "$~.names" then found.names.map { |name| Wire.prose(name) }
    when "$~.pre_match" then found.pre_match
    when "$~.post_match" then found.post_match
    when "$~.offset" then found.offset(*arguments).then { |span| span if span.first }
    when "$~.[]" then found[*arguments]
    when "$~.slice" then found[range(*arguments)]
    when "$~.values_at" then found.values_at(range(*arguments))
    when "$~.deconstruct_keys" then found.deconstruct_keys(arguments.empty? ? nil : arguments.map(&:to_sym)).map { |key, text| [key.name.b, text] }
    else raise NoMethodError.new(method, method, receiver: found)
    end
  end

  def range(first, last, excludes_last) = Range.new(first || nil, last || nil, excludes_last)
end

# One case. Each operation is the public method of its name.
class Question
  def self.all_characters = @all_characters ||= (0..0x10FFFF).reject { |code| code.between?(0xD800, 0xDFFF) }.pack("U*")

  def initialize(fields) = @fields = fields

  def reply
    operation = @fields["op"]
    return { unsupported: "other dialects" } if @fields["syntax"] || operation == "set"
    return { unsupported: "the operation #{operation}" } unless (Question.instance_methods(false) - [:reply]).include?(operation.to_sym)

    { answer: Wire.dump(public_send(operation)) }
  rescue NoMethodError => e
    { unsupported: "the method #{e.receiver.class}##{e.name}" }
  rescue StandardError => e
    { answer: Wire.dump(Wire.error(e)) }
  end

  %i[scan sub gsub split partition rpartition start_with?].each do |name|
    define_method(name) { subject.public_send(name, regexp, *arguments) }
  end

  def match = spans(regexp.match(subject, *arguments), :offset)

  def rindex = subject.rindex(regexp, *arguments) && spans(Regexp.last_match, :offset)

  def match_data
    found = regexp.match(subject, *arguments) or return
    %i[to_a pre_match post_match named_captures].to_h { |name| [name, found.public_send(name)] }
      .merge(inspect: Wire.prose(found.inspect), byteoffsets: spans(found, :byteoffset))
  end

  def describe = description(regexp)

  def union = description(Regexp.union(arguments))

  def version = RUBY_ENGINE == "ruby" ? "Ruby #{RUBY_VERSION}" : "#{RUBY_ENGINE} #{RUBY_ENGINE_VERSION}"

  def escape = Regexp.escape(subject)

  def warnings = WarningLog.during { regexp }

  def members
    one = regexp
    codes = []
    Question.all_characters.scan(Regexp.new("(?:#{one.source})++", one.options)) { |run| codes.concat(run.codepoints) }
    { count: codes.length, sum: codes.sum }
  end

  def strscan
    scanner = StringScanner.new(subject, fixed_anchor: @fields["fixed_anchor"] == true)
    Array(@fields["args"]).map do |method, *rest|
      case method
      when "dup" then (scanner = scanner.dup.tap { scanner.terminate }) && nil
      when "string.replace" then scanner.string.replace(Wire.load(rest[0])) && nil
      else step(scanner, method, rest)
      end
    end
  end

  def frame
    frame = Frame.new(subject)
    Array(@fields["args"]).map { |method, *rest| frame.step(method, rest.map { |argument| Wire.load(argument) }) }
  end

  def new = description(Regexp.new(Wire.load(@fields["pattern"]), *arguments))

  def literal
    flags, *pieces = arguments
    texts, values = pieces.partition.with_index { |_, index| index.even? }

    # A case file is data, so nothing in it may end the literal or put code into it.
    raise NoMethodError.new("literal", "/ or #", receiver: Regexp) if flags.match?(/[^a-z]/) || texts.any? { |text| text.b.match?(%r{[/#]}) }

    code = texts.each_with_index.map { |text, index| text.b + (index < values.size ? "\#{values[#{index}]}" : "") }.join
    description(eval("/#{code}/#{flags}".force_encoding(texts[0].encoding)))
  rescue SyntaxError => e
    { error: e.class.name }
  end

  private

  def regexp = Wire.load(@fields.slice("pattern", "flags"))

  def subject = Wire.load(@fields["subject"])

  def arguments = Array(@fields["args"]).map { |argument| Wire.load(argument) }

  def spans(found, unit) = found && (0...found.size).map { |group| found.public_send(unit, group).then { |span| span if span.first } }

  def description(pattern)
    {
      source: pattern.source, options: pattern.options, inspect: Wire.prose(pattern.inspect), to_s: pattern.to_s,
      named_captures: pattern.named_captures, encoding: pattern.encoding.name, fixed_encoding: pattern.fixed_encoding?
    }
  end

  def step(scanner, method, arguments)
    # A case file is data, so it must not reach the likes of instance_eval.
    raise NoMethodError.new(method, method, receiver: scanner) unless StringScanner.instance_methods(false).include?(method.to_sym)

    value = scanner.public_send(method, *arguments.map { |argument| Wire.load(argument) })
    value unless value.instance_of?(StringScanner)
  rescue NoMethodError
    raise
  rescue StandardError => e
    { error: e.class.name }
  end
end

$VERBOSE = nil
Warning.extend(WarningLog)
Encoding.default_external = Encoding::UTF_8
Regexp.timeout = Float(ARGV[0]) if ARGV[0] && Regexp.respond_to?(:timeout=)
$stdout.sync = true
while (line = $stdin.gets)
  reply = begin
    Question.new(JSON.parse(line.force_encoding(Encoding::UTF_8))).reply
  rescue JSON::ParserError
    { unsupported: "lone surrogates, except as bytes in hex" }
  end
  $stdout.write("#{JSON.generate({ id: line.b.rpartition('"id":').last.to_i, **reply })}\n")
end
