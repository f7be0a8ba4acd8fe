    -- ---- Reading the cases ----
    file vector_file     : text;
    variable row         : line := new string'("");
    variable first, last : natural := 0;  -- the ends of the current field in the row

    procedure require(condition : boolean) is
    begin
      if not condition then
        reject_vectors("has a bad line");
      end if;
    end procedure require;

    procedure next_field is
    begin
      first := last + 1;
      while first > row'length or row(first) <= ' ' loop
        first := first + 1;
        if first > row'length then
          if endfile(vector_file) then
            reject_vectors("ends");
          end if;
          readline(vector_file, row);
          first := 1;
        end if;
      end loop;
      last := first;
      while last < row'length and row(last + 1) > ' ' loop
        last := last + 1;
      end loop;
    end procedure next_field;

    -- The next field, in a base that gives `digit_bits` bits to a digit.
    procedure read_bits(bits : out std_logic_vector; digit_bits : positive := 4) is
      variable digit, place : natural := 0;
    begin
      next_field;
      bits := (bits'range => '0');
      for i in last downto first loop
        case row(i) is
          when '0' to '9' => digit := character'pos(row(i)) - character'pos('0');
          when 'A' to 'F' => digit := character'pos(row(i)) - character'pos('A') + 10;
          when 'a' to 'f' => digit := character'pos(row(i)) - character'pos('a') + 10;
          when others     => require(false);
        end case;
        for j in 1 to digit_bits loop
          if digit mod 2 = 1 then
            require(place < bits'length);
            bits(place) := '1';
          end if;
          digit := digit / 2;
          place := place + 1;
        end loop;
        require(digit = 0);
      end loop;
    end procedure read_bits;

    -- Flips the bit whose number is the next field.
    procedure flip_bit(bits : inout std_logic_vector) is
      variable place : natural := 0;
    begin
      next_field;
      if row(first to last) /= "-1" then
        for i in first to last loop
          require(row(i) >= '0' and row(i) <= '9');
          place := 10 * place + character'pos(row(i)) - character'pos('0');
          require(place < bits'length);
        end loop;
        bits(place) := not bits(place);
      end if;
    end procedure flip_bit;
{%- if !is_basic %}

    -- Flips the bits of a list, which ends with -1.
    procedure flip_bits(bits : inout std_logic_vector) is
    begin
      loop
        flip_bit(bits);
        exit when row(first to last) = "-1";
      end loop;
    end procedure flip_bits;
{%- endif %}

    -- Flips the check bits that are in the next field.
    procedure flip_check_bits(bits : inout code_t) is
      variable mask : check_t;
    begin
      read_bits(mask);
      for i in mask'range loop
        bits(CHECK_PLACES(i)) := bits(CHECK_PLACES(i)) xor mask(i);
      end loop;
    end procedure flip_check_bits;

    procedure read_case(letter : character) is
{%- if is_split %}
      variable left_wrong : check_t;
{%- endif %}
    begin
      case letter is
        when 'A' =>
          read_bits(current.word);
          read_bits(current.codeword);
{%- if has_address %}
          read_bits(current.write_at);
{%- endif %}
        when 'B' =>
          current.word     := (others => '0');
          current.codeword := (others => '0');
{%- if has_address %}
          current.write_at := (others => '0');
{%- endif %}
          flip_bit(current.word);
          flip_bit(current.codeword);
          flip_check_bits(current.codeword);
        when others =>
          require(letter = 'C' and checks > 0);
      end case;

      current.damaged := current.codeword;
      current.result  := current.word;
      current.failing := (others => '0');
      current.flags   := "00";
{%- if has_fast_data %}
      current.free    := (others => '0');
{%- endif %}
{%- if has_address %}
      current.read_at := current.write_at;
{%- endif %}
{%- if is_split %}
      current.repaired := checks_of(current.codeword);
{%- endif %}
      if letter = 'C' then
{%- if is_basic %}
        flip_bit(current.damaged);
        flip_bit(current.damaged);
{%- else %}
        flip_bits(current.damaged);
{%- endif %}
        flip_check_bits(current.damaged);
{%- if has_address %}
        read_bits(current.read_at);
        current.read_at := current.read_at xor current.write_at;
{%- endif %}
        read_bits(current.failing);
        read_bits(current.flags, digit_bits => 1);
{%- if is_basic %}
        for i in 1 to 3 loop
          flip_bit(current.result);
        end loop;
{%- else %}
        flip_bits(current.result);
{%- endif %}
{%- if is_split %}
        read_bits(left_wrong);
        current.repaired := current.repaired xor left_wrong;
{%- endif %}
{%- if has_fast_data %}
        read_bits(current.free);
{%- endif %}
      end if;
    end procedure read_case;
{%- if vectors.swept_symbol_bits.is_some() %}

    -- Goes through the errors in the order of a Gray code, so that each step flips one bit.
    procedure sweep_two_symbols is
      type flips_t     is array (0 to 2 * SYMBOL_BITS - 1) of code_t;
      type syndromes_t is array (flips_t'range) of check_t;
      constant CLEAN     : std_logic_vector(1 to SYMBOL_BITS) := (others => '0');
      variable flips     : flips_t := (others => (others => '0'));
      variable syndromes : syndromes_t;
      variable flipped   : std_logic_vector(flips_t'range) := (others => '0');
      variable index     : natural;
    begin
      require(checks > 0);
      for i in flips'range loop
        flip_bit(flips(i));
        read_bits(syndromes(i));
      end loop;
{%- if has_fast_data %}
      read_bits(current.free);
{%- endif %}
      current.damaged := current.codeword;
      current.failing := (others => '0');
      current.flags   := "01";
{%- if has_address %}
      current.read_at := current.write_at;
{%- endif %}
      for step in 1 to 2 ** flips'length - 1 loop
        index := 0;
        while step / 2 ** index mod 2 = 0 loop
          index := index + 1;
        end loop;
        flipped(index)  := not flipped(index);
        current.damaged := current.damaged xor flips(index);
        current.failing := current.failing xor syndromes(index);
        current.result  := data_of(current.damaged);
{%- if is_split %}
        current.repaired := checks_of(current.damaged);
{%- endif %}
        if flipped(0 to SYMBOL_BITS - 1) /= CLEAN and flipped(SYMBOL_BITS to flips'high) /= CLEAN then
          apply;
          checks := checks + 1;
        end if;
      end loop;
    end procedure sweep_two_symbols;
{%- endif %}
