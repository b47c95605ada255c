/* Totals: against the model, and by hash against the plain path. */
#include "access/verbs.h"
#include "base/decimal.h"
#include "tests/access/model.h"

#include <stdio.h>
#include <stdlib.h>

TestSuite(groups);

#define SUBTOTALS                                                                                  \
    " BREAK-ON LS \"outer\" BREAK-ON RS \"inner\" TOTAL AMOUNT GRAND-TOTAL \"all\""                \
    " DET-SUPP ID-SUPP COL-HDR-SUPP"

static const size_t thread_counts[] = {1, 2, 7};

static const char *single(ModelRow row, ModelField field) {
    return row.item->attributes[field].values[0].subvalues[0];
}

static long amount_of(ModelRow row) {
    const ModelAttribute *amounts = &row.item->attributes[FIELD_AMOUNT];
    long sum = 0;
    for (size_t v = 0; v < amounts->count; v++) {
        for (size_t s = 0; s < amounts->values[v].count; s++) {
            sum += strtol(amounts->values[v].subvalues[s], NULL, 10);
        }
    }
    return sum;
}

static bool ends_group(const ModelRows *rows, size_t i, ModelField field) {
    return i + 1 == rows->count ||
           strcmp(single(rows->rows[i], field), single(rows->rows[i + 1], field)) != 0;
}

/* Each level is the sum of the subtotals below it. */
static void write_subtotals(const ModelRows *rows, Buffer *out) {
    long inner = 0;
    long outer = 0;
    long all = 0;
    for (size_t i = 0; i < rows->count; i++) {
        inner += amount_of(rows->rows[i]);
        if (ends_group(rows, i, FIELD_LS) || ends_group(rows, i, FIELD_RS)) {
            buffer_printf(out, "inner%ld", inner);
            outer += inner;
            inner = 0;
        }
        if (ends_group(rows, i, FIELD_LS)) {
            buffer_printf(out, "outer%ld", outer);
            all += outer;
            outer = 0;
        }
    }
    buffer_printf(out, rows->count > 0 ? "all%ld" : "[401]NOITEMSPRESENT", all);
}

static Slice without_spacing(Buffer *text) {
    size_t kept = 0;
    for (size_t i = 0; i < text->length; i++) {
        if (text->data[i] != ' ' && text->data[i] != '\n') {
            text->data[kept++] = text->data[i];
        }
    }
    text->length = kept;
    return buffer_slice(text);
}

Test(groups, subtotals_are_the_models) {
    static ModelRows source;
    static ModelRows answer;
    Random random = {5};
    ModelFile *file = model_file_create(&random, false, false);
    Buffer sentence = {0};
    Buffer expected = {0};
    model_whole_file(file, &source);
    for (size_t round = 0; round < 24; round++) {
        ModelQuestion question = {.sorted = true, .key_count = 2};
        question.keys[0] = (ModelKey){.field = FIELD_LS, .descending = random_one_in(&random, 2)};
        question.keys[1] = (ModelKey){.field = FIELD_RS, .descending = random_one_in(&random, 2)};
        model_add_selection(&random, &question);
        model_answer(file, &question, &source, &answer);
        buffer_reset(&expected);
        write_subtotals(&answer, &expected);

        buffer_reset(&sentence);
        buffer_append(&sentence, SLICE("SORT F"));
        model_write_question(&random, &question, &sentence);
        buffer_append(&sentence, SLICE(SUBTOTALS "\0"));
        file->scratch->threads = thread_counts[round % 3];
        file->scratch->sort_memory = round % 2 ? 1 << 10 : 64 << 20;
        scratch_run(file->scratch, verb_sort, sentence.data);
        Slice actual = without_spacing(&file->scratch->output);
        cr_assert(slice_equal(actual, buffer_slice(&expected)), "%s\ngot %.*s\nexpected %.*s",
                  sentence.data, SLICE_ARGS(actual), SLICE_ARGS(buffer_slice(&expected)));
    }
    buffer_release(&sentence);
    buffer_release(&expected);
    model_file_destroy(file);
}

/* What a sentence prints, and then its error if it fails. */
static Slice outcome_of(Scratch *scratch, const char *keys, const char *more_keys,
                        const char *columns) {
    char sentence[512];
    Error error;
    (void)snprintf(sentence, sizeof sentence, "SORT F %s %s %s DET-SUPP", keys, more_keys, columns);
    if (!scratch_try(scratch, verb_sort, sentence, &error)) {
        buffer_append(&scratch->output, slice_of(error.text));
    }
    Slice outcome = buffer_slice(&scratch->output);
    MUST(arena_keep(&scratch->arena, &outcome, &error));
    return outcome;
}

/* A last key that is no break rules out the hash, and ID changes nothing in the order. */
static Slice expect_same_by_hash(Scratch *scratch, const char *keys, const char *columns) {
    scratch->threads = 1;
    Slice plain = outcome_of(scratch, keys, "BY ID", columns);
    for (size_t i = 0; i < 2 * COUNT_OF(thread_counts); i++) {
        scratch->threads = thread_counts[i / 2];
        scratch->sort_memory = i % 2 ? 64 << 20 : 1 << 10;
        Slice hashed = outcome_of(scratch, keys, "", columns);
        cr_expect(slice_equal(hashed, plain), "%s %s, on %zu threads:\n%.*s\nexpected\n%.*s", keys,
                  columns, scratch->threads, SLICE_ARGS(hashed), SLICE_ARGS(plain));
    }
    return plain;
}

Test(groups, the_hash_changes_no_byte) {
    static const char *const cases[][2] = {
        {"BY LS", "BREAK-ON LS TOTAL AMOUNT"},
        {"BY-DSND LS", "BREAK-ON LS \"'V' in all\" TOTAL AMOUNT TOTAL RM"},
        {"BY RS", "BREAK-ON RS TOTAL AMOUNT"},
        {"BY LM", "BREAK-ON LM TOTAL AMOUNT > \"5000\""},
        {"BY-EXP LM", "BREAK-ON LM TOTAL AMOUNT"},
        {"BY-EXP-DSND LM < \"A\" BY LS", "BREAK-ON LM BREAK-ON LS TOTAL AMOUNT"},
        {"WITH RS = \"A]\" BY RS BY LS", "BREAK-ON LS BREAK-ON RS TOTAL AMOUNT"},
    };
    Random random = {6};
    ModelFile *file = model_file_create(&random, false, false);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Slice plain = expect_same_by_hash(file->scratch, cases[i][0], cases[i][1]);
        cr_expect(slice_contains(plain, SLICE("ITEMS LISTED.")), "%.*s", SLICE_ARGS(plain));
    }
    model_file_destroy(file);
}

static Scratch *open_with(const char *const *bodies, size_t count) {
    Scratch *scratch = scratch_open();
    scratch_create_file(scratch, "F");
    scratch_put(scratch, "DICT F", "ID", "A^0^^^^^^^L^12");
    scratch_put(scratch, "DICT F", "KEY", "A^1^^^^^^^R^5");
    scratch_put(scratch, "DICT F", "AMOUNT", "A^2^^^^^^^R^40");
    for (size_t i = 0; i < count; i++) {
        scratch_put(scratch, "F", (char[]){(char)('A' + i), '\0'}, bodies[i]);
    }
    return scratch;
}

Test(groups, values_that_sort_as_equals_break_apart) {
    static const char *const bodies[] = {"7^1", "007^20", "7^300", "7^4000"};
    Scratch *scratch = open_with(bodies, COUNT_OF(bodies));
    expect_same_by_hash(scratch, "BY KEY", "BREAK-ON KEY \"'V':\" TOTAL AMOUNT COL-HDR-SUPP");
    EXPECT_SLICE(without_spacing(&scratch->output), "7:1007:207:4300***4321");
    scratch_close(scratch);
}

Test(groups, totals_past_64_bits_are_exact) {
    static const char *const bodies[] = {"1^9223372036854775807", "1^9223372036854775807", "2^.5"};
    Scratch *scratch = open_with(bodies, COUNT_OF(bodies));
    expect_same_by_hash(scratch, "BY KEY", "BREAK-ON KEY \"'V':\" TOTAL AMOUNT COL-HDR-SUPP");
    EXPECT_SLICE(without_spacing(&scratch->output),
                 "1:184467440737095516142:0.5***18446744073709551614.5");
    scratch_close(scratch);
}

Test(groups, random_totals_past_64_bits_are_exact) {
    Random random = {7};
    for (size_t round = 0; round < 20; round++) {
        Scratch *scratch = open_with(NULL, 0);
        Decimal totals[2] = {0};
        for (size_t i = 0; i < 40; i++) {
            /* Group 0 passes 2^63 upwards and group 1 downwards. */
            int64_t amount = random_between(&random, -(INT64_C(1) << 60), INT64_C(1) << 62);
            amount = i % 2 ? -amount : amount;
            char body[32];
            (void)snprintf(body, sizeof body, "%zu^%lld", i % 2, (long long)amount);
            scratch_put(scratch, "F", (char[]){(char)('0' + i), '\0'}, body);
            totals[i % 2].units += amount;
        }
        cr_assert(totals[0].units > INT64_MAX && totals[1].units < INT64_MIN);
        Buffer expected = {0};
        for (size_t i = 0; i < COUNT_OF(totals); i++) {
            buffer_printf(&expected, "%zu:", i);
            decimal_write(&expected, totals[i]);
        }
        buffer_append(&expected, SLICE("***"));
        decimal_write(&expected, (Decimal){.units = totals[0].units + totals[1].units});
        buffer_append_byte(&expected, '\0');
        expect_same_by_hash(scratch, "BY KEY", "BREAK-ON KEY \"'V':\" TOTAL AMOUNT COL-HDR-SUPP");
        EXPECT_SLICE(without_spacing(&scratch->output), expected.data);
        buffer_release(&expected);
        scratch_close(scratch);
    }
}

#define LARGEST "99999999999999999999999999999999999999"

Test(groups, an_overflow_fails_alike) {
    static const char *const bodies[] = {"1^5", "2^" LARGEST, "2^" LARGEST};
    Scratch *scratch = open_with(bodies, COUNT_OF(bodies));
    Slice plain = expect_same_by_hash(scratch, "BY KEY", "BREAK-ON KEY TOTAL AMOUNT");
    cr_expect(slice_contains(plain, SLICE("the total of AMOUNT")), "%.*s", SLICE_ARGS(plain));
    scratch_close(scratch);
}
