{%- let name = c.name -%}
{%- let upper = c.upper.as_str() -%}
{%- let address_parameter = c.address_parameter() -%}
{{ header }}
//
{%- if is_data_first %}
// A codeword has the data in its low bits, and the check bits above them. {{ name }}.code has the
// parity equations.
{%- else %}
// {{ name }}.code has the parity equations, and the order of the bits in a codeword.
{%- endif %}
//
// Arrays are little-endian on every machine: bit i is bit i % 8 of byte i / 8. They need no
// alignment, and an input array may overlap an output array. Spare bits at the top of a last byte
// or of an integer are ignored in an input, and are 0 in an output. No function keeps any state.
{%- if c.code.address_bits() > 0 %}
//
// The check bits also cover `address`, which is not stored. Give a decoder the address that the
// encoder had: that of the word, not of a byte. Only its low {{ c.code.address_bits() }} bits count.
{%- endif %}

#ifndef {{ upper }}_H_INCLUDED
#define {{ upper }}_H_INCLUDED

#include <stdint.h>

#define {{ upper }}_DATA_BITS  {{ c.code.data_bits() }}
#define {{ upper }}_CHECK_BITS {{ c.code.check_bits() }}
#define {{ upper }}_CODE_BITS  {{ c.code.code_bits() }}
{%- if c.code.address_bits() > 0 %}
#define {{ upper }}_ADDRESS_BITS {{ c.code.address_bits() }}
{%- endif %}
#define {{ upper }}_DATA_BYTES {{ c.code.data_bits().div_ceil(8) }}
#define {{ upper }}_CODE_BYTES {{ c.code.code_bits().div_ceil(8) }}

// What a decoder returns.
#define {{ upper }}_CLEAN         0  // every parity equation holds
#define {{ upper }}_CORRECTED     1  // {% if c.code.corrects() %}there was an error, which is corrected{% else %}never: the decoder only detects{% endif %}
#define {{ upper }}_UNCORRECTABLE 2  // {% if c.code.lanes().is_some() %}some lane's{% else %}the{% endif %} data is as received, and cannot be trusted

#ifdef __cplusplus
extern "C" {
#endif

// Data to a codeword, and back.
void {{ name }}_encode(const uint8_t *data, uint8_t *code{{ address_parameter }});
int {{ name }}_decode(const uint8_t *code, uint8_t *data{{ address_parameter }});

// For check bits that are stored apart from the data. The encoder returns them, with check bit i
// in bit i. The decoder {% if c.code.corrects() %}corrects the data and the check bits in place{% else %}leaves the data and the check bits as they are{% endif %}.
{{ c.check_type }} {{ name }}_encode_split(const uint8_t *data{{ address_parameter }});
int {{ name }}_decode_split(uint8_t *data, {{ c.check_type }} *check{{ address_parameter }});
{%- if let Some(data_type) = c.data_type() %}

// The same on plain integers.
{%- if let Some(code_type) = c.code_type() %}
{{ code_type }} {{ name }}_encode_uint({{ data_type }} data{{ address_parameter }});
int {{ name }}_decode_uint({{ code_type }} code, {{ data_type }} *data{{ address_parameter }});
{%- else %} No integer holds a whole codeword.
{%- endif %}
{{ c.check_type }} {{ name }}_encode_split_uint({{ data_type }} data{{ address_parameter }});
int {{ name }}_decode_split_uint({{ data_type }} *data, {{ c.check_type }} *check{{ address_parameter }});
{%- endif %}

#ifdef __cplusplus
}
#endif

#endif
