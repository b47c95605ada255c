#include "storage/formats/encoding.h"

#include "storage/formats/decoded.h"
#include "tests/support/expect.h"

#include <unistd.h>

static const Watch unwatched = {0};

/* The result is the whole decoded stream, or the error's text. */
static void expect_decoded(FILE *source, const char *name, const char *expected, bool guessed) {
    Error error;
    Decoded decoded;
    Buffer text = {0};
    if (decoded_open(&decoded, source, slice_of(name), &unwatched, &error)) {
        while (!feof(decoded.stream)) {
            cr_assert(decoded_read(&decoded, &text, &error));
        }
        EXPECT_SLICE(buffer_slice(&text), expected);
        cr_expect_eq(decoded.guessed, guessed);
    } else {
        cr_expect_str_eq(error.text, expected);
    }
    decoded_close(&decoded);
    buffer_release(&text);
    (void)fclose(source);
}

static FILE *file_of(Slice bytes) {
    FILE *file = tmpfile();
    cr_assert_eq(fwrite(bytes.data, 1, bytes.length, file), bytes.length);
    rewind(file);
    return file;
}

Test(encoding, converts_an_item_and_keeps_its_marks) {
    Error error;
    Encoding *encoding = encoding_open(SLICE("cp850"), &error);
    Item item = {SLICE("\x90"), SLICE("\x81\xFE\xFE\x82\xFDx\xFC\x9C\xFE")};
    cr_assert(encoding_convert_item(encoding, &item, &error));
    EXPECT_SLICE(item.id, "É");
    EXPECT_SLICE(item.body, "ü\xFE\xFEé\xFDx\xFC£\xFE");
    encoding_close(encoding);
}

Test(encoding, mends_only_what_is_not_utf8) {
    Error error;
    Encoding *encoding = encoding_open(SLICE("LATIN1"), &error);
    Item item = {SLICE("é"), SLICE("é\xE9\xFD\xA3")};
    cr_assert(encoding_mend_item(encoding, &item, &error));
    EXPECT_SLICE(item.id, "é");
    EXPECT_SLICE(item.body, "éé\xFD£");
    encoding_close(encoding);
}

Test(encoding, names_the_byte_that_it_lacks) {
    Error error;
    Encoding *encoding = encoding_open(SLICE("CP1252"), &error);
    Item item = {SLICE("K"), SLICE("x\xFDy\xFE\x81")};
    EXPECT_FAILURE(encoding_convert_item(encoding, &item, &error), &error,
                   "item 'K': attribute 2: the byte 81 is not CP1252 text");
    encoding_close(encoding);
}

Test(encoding, refuses_unknown_and_lossy_names) {
    Error error;
    EXPECT_FAILURE(encoding_open(SLICE("RUNES"), &error), &error, "no encoding named 'RUNES'");
    EXPECT_FAILURE(encoding_open(SLICE(""), &error), &error, "no encoding");
    EXPECT_FAILURE(encoding_open(SLICE("LATIN1//IGNORE"), &error), &error, "no encoding");
}

Test(decoded, follows_the_mark_then_the_name_then_the_content) {
    expect_decoded(file_of(SLICE("\xEF\xBB\xBFé")), "CP850", "é", false);
    expect_decoded(file_of(SLICE("\xFF\xFE\xE9\0")), "", "é", false);
    expect_decoded(file_of(SLICE("\xFE\xFF\0\xE9")), "", "é", false);
    expect_decoded(file_of(SLICE("\xFF\xFE\0\0\xE9\0\0\0")), "", "é", false);
    expect_decoded(file_of(SLICE("x\0\xE9\0")), "", "xé", false);
    expect_decoded(file_of(SLICE("\x82")), "CP850", "é", false);
    expect_decoded(file_of(SLICE("\x80\xFC")), "", "€ü", true);
    expect_decoded(file_of(SLICE("\xFF\xFE")), "", "", false);
}

Test(decoded, names_the_line_of_damaged_text) {
    expect_decoded(file_of(SLICE("é\nx\xE9y")), "", "line 2: the byte E9 is not UTF-8 text", false);
    expect_decoded(file_of(SLICE("\xFF\xFEx\0y")), "", "line 1: the byte 79 is not UTF-16LE text",
                   false);
}

Test(decoded, joins_characters_across_blocks) {
    Buffer narrow = {0};
    Buffer wide = {0};
    buffer_append(&narrow, SLICE("x"));
    buffer_append(&wide, SLICE("\xFF\xFEx\0"));
    for (int i = 0; i < 100000; i++) {
        buffer_append(&narrow, SLICE("\xF0\x9F\x98\x80"));
        buffer_append(&wide, SLICE("\x3D\xD8\x00\xDE"));
    }
    FILE *file = file_of(buffer_slice(&narrow));
    buffer_append_byte(&narrow, '\0');
    expect_decoded(file, "", narrow.data, false);
    expect_decoded(file_of(buffer_slice(&wide)), "", narrow.data, false);
    buffer_release(&narrow);
    buffer_release(&wide);
}

Test(decoded, reads_a_pipe) {
    int ends[2];
    cr_assert_eq(pipe(ends), 0);
    cr_assert_eq(write(ends[1], "caf\xE9", 4), 4);
    (void)close(ends[1]);
    expect_decoded(fdopen(ends[0], "r"), "", "café", true);
}
