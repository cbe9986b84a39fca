# Asks Ruby what its encodings and properties hold. A set is a list of [first, last] ranges of character codes.
require "json"
$VERBOSE = nil

# Every character of an encoding in one string, in the order of their codes.
class Repertoire
  BRACKETS = %w[alnum alpha ascii blank cntrl digit graph lower print punct space upper xdigit word].freeze

  def initialize(text) = @text = text

  def regexp(source, options = 0) = Regexp.new(source.dup.force_encoding(@text.encoding), options | Regexp::FIXEDENCODING)

  def property?(name)
    regexp("\\p{#{name}}")
  rescue RegexpError
    false
  end

  # A range may span codes that are not characters, which keeps the sets short.
  def members(source) = @text.scan(regexp("(?:#{source})++")).map { |run| [code(run[0]), code(run[-1])] }

  # The brackets, the characters that \b counts as a word's, and the named properties.
  def sets(names)
    BRACKETS.to_h { [":#{_1}:", members("[[:#{_1}:]]")] }
            .merge(":boundary:" => members("(?u:\\w)"))
            .merge(names.to_h { [_1, members("\\p{#{_1}}")] })
  end

  def code(character) = character.ord & 0x7FFF_FFFF
end

# The byte sequences that are characters of an encoding which is not Unicode.
class Structure
  BYTES = (0..255).to_a.freeze

  # Trying all sequences of four bytes would take days. Every encoding that has any accepts one of these endings.
  ENDINGS = [[], [0xA1], [0x30], [0xA1, 0xA1], [0x81, 0x30]].freeze

  def initialize(encoding) = @encoding = encoding

  # Each form lists the bytes allowed at each of its positions.
  def forms = @forms ||= forms_after([], BYTES)

  def characters
    forms.flat_map { |first, *rest| first.product(*rest) }
         .sort_by { |bytes| bytes.inject { |code, byte| code << 8 | byte } & 0x7FFF_FFFF }
  end

  def string(bytes) = bytes.pack("C*").force_encoding(@encoding)

  private

  def forms_after(prefix, candidates)
    whole, partial = candidates.partition { character?(prefix + [_1]) }
    longer = prefix.size == 3 ? [] : partial.select { can_go_on?(prefix + [_1]) }
    lasts = BYTES
    groups = longer.group_by do |byte|
      forms_after(prefix + [byte], lasts).tap { |tails| lasts = tails.flatten if prefix.size == 2 }
    end
    (whole.empty? ? [] : [[whole]]) + groups.flat_map { |tails, bytes| tails.map { [bytes, *_1] } }
  end

  def can_go_on?(prefix)
    return BYTES.any? { character?(prefix + [_1]) || can_go_on?(prefix + [_1]) } if prefix.size == 1
    ENDINGS.any? { character?(prefix + _1) }
  end

  def character?(bytes) = string(bytes).then { _1.valid_encoding? && _1.size == 1 }
end

module Record
  # The rows of the Japanese encodings that hold Latin, Greek and Cyrillic letters. No other pair of bytes has a case.
  CASED_LEADS = [0x82, 0x83, 0x84, 0xA3, 0xA6, 0xA7].freeze

  module_function

  def unicode = @unicode ||= Repertoire.new([*0..0xD7FF, *0xE000..0x10FFFF].pack("U*"))

  def property_names(candidates) = candidates.select { unicode.property?(_1) }.sort

  def unicode_sets(names) = unicode.sets(names)

  def encoding_names = Encoding.list.reject(&:dummy?).map { _1.names - %w[locale external filesystem internal] }

  def legacy_encoding(name, property_names)
    structure = Structure.new(Encoding.find(name))
    characters = structure.characters
    repertoire = Repertoire.new(structure.string(characters.flatten))
    cased = characters.select { _1.size == 1 || (_1.size == 2 && CASED_LEADS.include?(_1[0])) }.map { structure.string(_1) }
    {
      forms: structure.forms,
      sets: repertoire.sets(property_names.select { repertoire.property?(_1) }),
      folds: folds(repertoire, cased) { "[#{_1}]" },
      class_folds: folds(repertoire, cased) { "[#{_1}\\0]" }
    }
  end

  # Each character that folds to something else, followed by its folding. ASCII's letters are left out.
  # The block spells the pattern, because Ruby's case pairs differ between a class and a literal, which a class of one character is.
  def folds(repertoire, characters)
    text = characters.drop(1).join
    characters.reject(&:ascii_only?).filter_map do |character|
      pattern = repertoire.regexp(yield(character), Regexp::IGNORECASE)
      next [repertoire.code(character), *"ss".bytes] if "ss"[pattern] == "ss"
      codes = text.scan(pattern).map { repertoire.code(_1) }
      folded = codes.select { _1 < 0x80 }.max || codes.max
      [repertoire.code(character), folded] if folded != repertoire.code(character)
    end
  end
end
