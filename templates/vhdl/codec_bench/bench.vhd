{%- let is_clocked = codec.rtl.latency() > 0 -%}
{%- let is_split = codec.rtl.split_check -%}
{%- let is_async = codec.rtl.reset.is_async() -%}
{%- let is_basic = codec.code.is_basic() -%}
{%- let has_address = codec.code.address_bits() > 0 -%}
{%- let has_fast_data = codec.rtl.fast_data -%}
{{ header }}
--
-- Run it in its own folder, and look for PASS or FAIL; --vcd=waves.vcd also writes the waves:
--   ghdl -i *.vhd && ghdl -m {{ name }}_tb && ghdl -r {{ name }}_tb
-- A simulator that runs in another folder needs the path of the vectors in VECTORS.
-- Vivado's stops after 1000 ns unless told `run all`.
--
-- The cases and their answers come from eccgen's reference model, in {{ name }}_tb.vec.
-- Words and masks there are in hex, and bit numbers in decimal with -1 for none:
{%- if is_basic %}
--   A data code         a word and its codeword
--   B bit place checks  a word with a single one, which stands at this place in the codeword
--   C bit bit checks syndrome flags bit bit bit{% if is_split %} checks{% endif %}{% if has_fast_data %} lanes{% endif %}
{%- else %}
{%- if has_address %}
--   A data code address a word, its codeword and its address
--   B bit place checks  a word at address 0 with a single one, at this place in the codeword
{%- else %}
--   A data code         a word and its codeword
--   B bit place checks  a word with a single one, which stands at this place in the codeword
{%- endif %}
--   C bit ... -1 checks{% if has_address %} address{% endif %} syndrome flags bit ... -1{% if is_split %} checks{% endif %}{% if has_fast_data %} lanes{% endif %}
{%- endif %}
{%- if has_address %}
--                       the last word with these bits and check bits flipped, read with these
--                       address bits wrong; then its syndrome,
{%- else %}
--                       the last word with these bits and check bits flipped; then its syndrome,
{%- endif %}
--                       corrected & uncorrectable or 11 for either, and the data bits left wrong
{%- if is_split %}
--                       and the check bits left wrong
{%- endif %}
{%- if has_fast_data %}
--                       and the lanes whose bits may be anything; a word without lanes is lane 0
{%- endif %}
{%- if vectors.swept_symbol_bits.is_some() %}
--   D bit syndrome ...  the bits of two symbols, each with its syndrome. The last word gets every
--                       error that is in both symbols, and each must be uncorrectable.
{%- if has_fast_data %}
--                       The line ends with a mask of their lane.
{%- endif %}
{%- endif %}
--   E                   the end

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use std.textio.all;

entity {{ name }}_tb is
  generic (
    VECTORS : string := "{{ name }}_tb.vec"
  );
end entity {{ name }}_tb;

architecture bench of {{ name }}_tb is

  constant DATA_BITS  : positive := {{ codec.code.data_bits() }};
  constant CHECK_BITS : positive := {{ codec.code.check_bits() }};
  constant CODE_BITS  : positive := DATA_BITS + CHECK_BITS;
{%- if has_fast_data %}
  constant LANES      : positive := {{ codec.code.errors().lanes().len() }};
{%- endif %}
  constant CASES      : positive := {{ vectors.cases }};
  constant MOST_SHOWN : positive := 5;
{%- if let Some(bits) = vectors.swept_symbol_bits %}

  constant SYMBOL_BITS : positive := {{ bits }};
{%- endif %}
{%- if is_clocked %}

  constant LATENCY            : positive := {{ codec.rtl.latency() }};
  constant FIRST_WITHOUT_GAPS : positive := {{ vectors.first_without_gaps }};
{%- endif %}

  subtype data_t  is std_logic_vector(DATA_BITS - 1 downto 0);
  subtype check_t is std_logic_vector(CHECK_BITS - 1 downto 0);
  subtype code_t  is std_logic_vector(CODE_BITS - 1 downto 0);
{%- if has_address %}
  subtype addr_t  is std_logic_vector({{ codec.code.address_bits() - 1 }} downto 0);
{%- endif %}

  -- Where each check bit stands in the codeword.
  type places_t is array (0 to CHECK_BITS - 1) of natural;
  constant CHECK_PLACES : places_t := ({{ check_places() }});

  type case_t is record
    word     : data_t;   -- goes into the encoder
    codeword : code_t;   -- must come out of it
    damaged  : code_t;   -- goes into the decoder
    result   : data_t;   -- must come out of it
{%- if is_split %}
    repaired : check_t;  -- and so must these check bits
{%- endif %}
    failing  : check_t;  -- the syndrome
    flags    : std_logic_vector(1 downto 0);
{%- if has_fast_data %}
    free     : std_logic_vector(LANES - 1 downto 0);  -- the lanes that cannot be corrected
{%- endif %}
{%- if has_address %}
    write_at : addr_t;   -- the encoder's address
    read_at  : addr_t;   -- the decoder's
{%- endif %}
  end record case_t;
{%- if is_split || vectors.swept_symbol_bits.is_some() %}
{%- let parts = parts() %}

  -- The two parts of a codeword.
  function data_of(bits : code_t) return data_t is
  begin
    return {{ parts[0] }};
  end function data_of;

  function checks_of(bits : code_t) return check_t is
  begin
    return {{ parts[1] }};
  end function checks_of;
{%- endif %}
{%- if has_fast_data %}

  -- With fast data, the bits of a free lane may each be 0 or 1.
  function allowed(exact, found, free : std_logic_vector) return std_logic_vector is
    variable bits : std_logic_vector(exact'range) := exact;
  begin
    for i in bits'range loop
      if free({% if let Some(Sharing::Slices(_)) = codec.code.sharing() %}i / (bits'length / LANES){% else %}i mod LANES{% endif %}) = '1' and (found(i) = '0' or found(i) = '1') then
        bits(i) := found(i);
      end if;
    end loop;
    return bits;
  end function allowed;
{%- endif %}

  -- ---- Text for the reports ----
  procedure print(message : string) is
    variable text_line : line;
  begin
    write(text_line, message);
    writeline(output, text_line);
  end procedure print;

  function image(level : std_logic) return string is
    constant LEVELS : string := "UX01ZWLH-";
  begin
    return (1 => LEVELS(std_logic'pos(level) + 1));
  end function image;

  function binary(bits : std_logic_vector) return string is
    alias ordered   : std_logic_vector(1 to bits'length) is bits;
    variable digits : string(ordered'range);
  begin
    for i in ordered'range loop
      digits(i to i) := image(ordered(i));
    end loop;
    return digits;
  end function binary;
{%- if shown == "hex" || has_address %}

  function hex(bits : std_logic_vector) return string is
    constant SYMBOLS : string := "0123456789ABCDEF";
    variable digits  : string(1 to (bits'length + 3) / 4) := (others => 'X');
    variable padded  : std_logic_vector(1 to 4 * digits'length) := (others => '0');
  begin
    padded(padded'high - bits'length + 1 to padded'high) := bits;
    for i in digits'range loop
      if not is_x(padded(4 * i - 3 to 4 * i)) then
        digits(i) := SYMBOLS(to_integer(unsigned(padded(4 * i - 3 to 4 * i))) + 1);
      end if;
    end loop;
    return "0x" & digits;
  end function hex;
{%- endif %}

  -- The numbers of the bits that are 1, each after a space.
  function ones(bits : code_t; lowest : natural := 0) return string is
  begin
    for i in lowest to bits'high loop
      if bits(i) = '1' then
        return " " & integer'image(i) & ones(bits, i + 1);
      end if;
    end loop;
    return "";
  end function ones;

  function moment(instant : time) return string is
  begin
    return "at time " & integer'image(instant / 1 ns) & " ns";
  end function moment;

{% if is_clocked %}  signal clk, rst, en, valid          : std_logic := '0';
{%- if is_async %}
  signal rst_n                        : std_logic;
{%- endif %}
  signal encoder_valid, decoder_valid : std_logic;

{% endif %}  signal data, decoded            : data_t;
{%- if is_split %}
  signal received                 : code_t;
  signal received_data            : data_t;
  signal check, received_check    : check_t;
  signal decoded_check, syndrome  : check_t;
{%- else %}
  signal code, received           : code_t;
  signal syndrome                 : check_t;
{%- endif %}
{%- if has_address %}
  signal write_address            : addr_t;
  signal read_address             : addr_t;
{%- endif %}
  signal corrected, uncorrectable : std_logic;

begin

  -- The encoder and the decoder are driven apart, so that neither can hide a fault of the other.
  encoder : entity work.{{ codec.module_name(Side::Encoder) }}
    port map (
      {{ connections(Side::Encoder) }}
    );

  decoder : entity work.{{ codec.module_name(Side::Decoder) }}
    port map (
      {{ connections(Side::Decoder) }}
    );
{%- if is_split %}

  received_data  <= data_of(received);
  received_check <= checks_of(received);
{%- endif %}
{%- if is_async %}

  rst_n <= not rst;
{%- endif %}

  main : process
    variable checks, failures : natural := 0;
    variable current          : case_t;

    -- ---- The verdict ----
    procedure fail(reason : string) is
    begin
      print("FAIL {{ name }}: " & reason);
      report "the bench failed" severity failure;
      wait;
    end procedure fail;

    procedure reject_vectors(problem : string) is
    begin
      fail(VECTORS & " " & problem & " after " & integer'image(checks) & " of " &
           integer'image(CASES) & " cases");
    end procedure reject_vectors;

{% include "vhdl/codec_bench/compare.vhd" %}

{% include "vhdl/codec_bench/apply.vhd" %}

{% include "vhdl/codec_bench/read.vhd" %}

    variable status : file_open_status;
    variable kind   : character;
  begin
    file_open(status, vector_file, VECTORS, read_mode);
    if status /= open_ok then
      reject_vectors("cannot be opened");
    end if;

    loop
      next_field;
      kind := row(first);
      require(first = last);
      exit when kind = 'E';
{%- if vectors.swept_symbol_bits.is_some() %}
      if kind = 'D' then
        sweep_two_symbols;
        next;
      end if;
{%- endif %}
      read_case(kind);
      apply;
      checks := checks + 1;
    end loop;
    if checks /= CASES then
      reject_vectors("ends");
    end if;
{%- if is_clocked %}
    for i in 0 to LATENCY loop
      cycle(is_case => false);
    end loop;
{%- endif %}

    if failures /= 0 then
      fail(integer'image(failures) & " mismatches in " & integer'image(checks) & " checks");
    end if;
    print("PASS {{ name }}: " & integer'image(checks) & " checks");
    wait;
  end process main;

end architecture bench;
