    -- ---- Comparing the outputs with one case; U and X match nothing ----
    procedure show(name, expected, found : string) is
      variable title : string(1 to 17) := (others => ' ');
    begin
      title(1 to name'length) := name;
      print("  " & title & "expected " & expected & ", got " & found);
    end procedure show;

    procedure compare({% if has_fast_data %}exact{% else %}wanted{% endif %} : case_t) is
{%- if has_fast_data %}
      variable wanted : case_t := exact;
{%- endif %}
      variable encoder_agrees, flags_agree, decoder_agrees : boolean;
    begin
{%- if has_fast_data %}
      wanted.result := allowed(exact.result, decoded, exact.free);
{%- if is_split %}
      wanted.repaired := allowed(exact.repaired, decoded_check, exact.free);
{%- endif %}
{%- endif %}
      encoder_agrees := {% if is_split %}check = checks_of(wanted.codeword){% else %}code = wanted.codeword{% endif %};
      if wanted.flags = "11" then
        flags_agree := (corrected xor uncorrectable) = '1';
      else
        flags_agree := corrected = wanted.flags(1) and uncorrectable = wanted.flags(0);
      end if;
      decoder_agrees := flags_agree and decoded = wanted.result and syndrome = wanted.failing
{%- if is_split %} and
                        decoded_check = wanted.repaired
{%- endif %};
{%- if vectors.may_flip %}
      -- Fast flags may take a worse error for one that they correct, and the data is then anything.
      if wanted.flags = "11" and corrected = '1' then
        decoder_agrees := flags_agree and syndrome = wanted.failing;
      end if;
{%- endif %}

      if not (encoder_agrees and decoder_agrees) then
        failures := failures + 1;
      end if;
      if not encoder_agrees and failures <= MOST_SHOWN then
        print("{{ name }}_enc is wrong " & moment(now));
        print("  data_i           " & {{ shown }}(wanted.word));
{%- if has_address %}
        print("  addr_i           " & hex(wanted.write_at));
{%- endif %}
{%- if is_split %}
        show("check_o", binary(checks_of(wanted.codeword)), binary(check));
{%- else %}
        show("code_o", {{ shown }}(wanted.codeword), {{ shown }}(code));
{%- endif %}
      end if;
      if not decoder_agrees and failures <= MOST_SHOWN then
        print("{{ name }}_dec is wrong " & moment(now));
{%- if is_split %}
        print("  data_i           " & {{ shown }}(data_of(wanted.damaged)) & ", from the data " &
              {{ shown }}(wanted.word));
        print("  check_i          " & binary(checks_of(wanted.damaged)));
{%- else %}
        print("  code_i           " & {{ shown }}(wanted.damaged) & ", from the data " &
              {{ shown }}(wanted.word));
{%- endif %}
{%- if has_address %}
        print("  addr_i           " & hex(wanted.read_at) & ", for a word from " &
              hex(wanted.write_at));
{%- endif %}
        if wanted.damaged = wanted.codeword then
          print("  flipped bits     none");
        else
          print("  flipped bits    " & ones(wanted.damaged xor wanted.codeword));
        end if;
        show("data_o", {{ shown }}(wanted.result), {{ shown }}(decoded));
{%- if is_split %}
        show("check_o", binary(wanted.repaired), binary(decoded_check));
{%- endif %}
        show("syndrome_o", binary(wanted.failing), binary(syndrome));
        if wanted.flags = "11" then
          show("the two flags", "one high", image(corrected) & " and " & image(uncorrectable));
        else
          show("corrected_o", image(wanted.flags(1)), image(corrected));
          show("uncorrectable_o", image(wanted.flags(0)), image(uncorrectable));
        end if;
      end if;
    end procedure compare;
