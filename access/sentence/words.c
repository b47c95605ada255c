#include "access/sentence/words.h"

static bool is_space(char byte) {
    return is_blank(byte) || byte == '\r' || byte == '\n';
}

static Slice skip_spaces(Slice text) {
    slice_take_while(&text, is_space);
    return text;
}

static Word bare_word(Slice text) {
    size_t length = 0;
    while (length < text.length && !is_space(text.data[length]) && !is_quote(text.data[length])) {
        length++;
    }
    return (Word){WORD_BARE, slice_take(text, length), slice_take(text, length)};
}

static bool quoted_word(Slice text, Word *word, Error *error) {
    Slice inside = slice_drop(text, 1);
    size_t length = slice_find(inside, text.data[0]);
    if (length == inside.length) {
        error_set(error, 2, "UNEVEN NUMBER OF DELIMITERS (' \" \\).");
        error_hint(error, "this %c is never closed", text.data[0]);
        return error_at(error, slice_take(text, 1));
    }
    *word = (Word){text.data[0] == '\'' ? WORD_ITEM_ID : WORD_VALUE, slice_take(inside, length),
                   slice_take(text, length + 2)};
    return true;
}

static bool read_number(Slice *text, OptionList *options, Error *error) {
    Slice digits = slice_take_while(text, is_digit);
    if (options->has_number) {
        return FAIL_AT(error, digits, "the options may hold only one number");
    }
    options->has_number = true;
    return slice_to_count(digits, SIZE_MAX / 16, &options->number) ||
           FAIL_AT(error, digits, "the number is too large");
}

static bool read_options(Slice source, OptionList *options, Error *error) {
    options->source = source;
    for (Slice text = source; text.length > 0;) {
        char byte = text.data[0];
        if (is_quote(byte)) {
            error_set(error, 0, "parentheses hold options, which are letters and a number");
            error_hint(error, "they do not group tests; AND binds tighter than OR");
            return error_at(error, source);
        }
        if (is_digit(byte)) {
            if (!read_number(&text, options, error)) {
                return false;
            }
            continue;
        }
        if (is_letter(byte)) {
            options->letters |= 1U << (ascii_upper(byte) - 'A');
        }
        text = slice_drop(text, 1);
    }
    return true;
}

/* Only counts the words, if there is nowhere to put them. */
static bool divide(Slice text, Words *words, Error *error) {
    words->count = 0;
    words->options = (OptionList){0};
    while ((text = skip_spaces(text)).length > 0) {
        Word word = bare_word(text);
        if (text.data[0] == '(') {
            word.source = slice_take(text, slice_find(text, ')') + 1);
            if (!read_options(word.source, &words->options, error)) {
                return false;
            }
        } else if (is_quote(text.data[0]) && !quoted_word(text, &word, error)) {
            return false;
        } else {
            if (words->words) {
                words->words[words->count] = word;
            }
            words->count++;
        }
        text = slice_drop(text, word.source.length);
    }
    return true;
}

bool words_divide(Slice text, Arena *arena, Words *words, Error *error) {
    *words = (Words){0};
    if (text.length > SENTENCE_LIMIT) {
        return FAIL(error, "the sentence is longer than the limit of %zu MiB",
                    SENTENCE_LIMIT >> 20);
    }
    if (!divide(text, words, error)) {
        return false;
    }
    words->words = ARENA_NEW(arena, Word, words->count + 1, error);
    return words->words && divide(text, words, error);
}
