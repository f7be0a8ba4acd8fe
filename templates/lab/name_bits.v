  // Name the bits of the word.
  wire {{ lab.word_names() }};
  assign { {{- lab.word_names() -}} } = code_i;
