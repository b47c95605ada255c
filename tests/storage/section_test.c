#include "tests/storage/fixture.h"

#include "base/record.h"
#include "storage/tree.h"
#include "tests/support/random.h"

#include <stdio.h>

TestSuite(section);

static Section *create(Scratch *scratch, const char *path) {
    Section *section = NULL;
    Error error;
    MUST(section_create(scratch->scope.transaction, slice_of(path), &section, &error));
    return section;
}

static Section *find(Scratch *scratch, const char *path) {
    Section *section = NULL;
    Error error;
    MUST(section_open(scratch->scope.transaction, slice_of(path), &section, &error));
    return section;
}

Test(section, clearing_large_items_heeds_the_watch) {
    static const char body[20000] = {0};
    Scratch *scratch = scratch_open();
    Error error;
    atomic_bool interrupted = false;
    Transaction *transaction = scratch_begin(scratch, TRANSACTION_WRITE);
    account_watch_waits(transaction_account(transaction), (Watch){.interrupted = &interrupted});
    Section *section = create(scratch, "large");
    MUST(section_write(transaction, section, (Item){SLICE("A"), {body, sizeof body}}, &error));
    interrupted = true;
    cr_expect(!section_clear(transaction, section, &error) && error.number == ERROR_INTERRUPTED);
    cr_expect(slice_equal(ids_in(scratch, section, (IdRange){0}), SLICE("A")));
    interrupted = false;
    MUST(section_clear(transaction, section, &error));
    cr_expect_eq(ids_in(scratch, section, (IdRange){0}).length, 0);
    scratch_end(scratch);
    scratch_close(scratch);
}

/* The model is an array with a byte for each id: its body, or 0. */
static void change_at_random(Transaction *transaction, Section *section, Random *random,
                             char bodies[26]) {
    size_t index = random_below(random, 26);
    char id = (char)('A' + index);
    char body = (char)('a' + random_below(random, 26));
    Item item = {{&id, 1}, {&body, 1}};
    bool had = bodies[index] != 0;
    bool reported = had;
    Error error;
    size_t choice = random_below(random, 100);
    if (choice < 30) {
        MUST(section_write(transaction, section, item, &error));
        bodies[index] = body;
    } else if (choice < 60) {
        MUST(section_add(transaction, section, item, &reported, &error));
        bodies[index] = (char)(had ? bodies[index] : body);
    } else if (choice < 97) {
        MUST(section_delete(transaction, section, item.id, &reported, &error));
        bodies[index] = 0;
    } else {
        MUST(section_clear(transaction, section, &error));
        memset(bodies, 0, 26);
    }
    cr_assert_eq(reported, had);
}

Test(section, holds_what_an_array_would) {
    Scratch *scratch = scratch_open();
    Random random = {1};
    char bodies[26] = {0};
    Error error;
    for (size_t round = 0; round < 40; round++) {
        Transaction *transaction = scratch_begin(scratch, TRANSACTION_WRITE);
        Section *section = create(scratch, "MD,X");
        for (size_t step = 0; step < 25; step++) {
            change_at_random(transaction, section, &random, bodies);
        }
        for (size_t i = 0; i < sizeof bodies; i++) {
            char id = (char)('A' + i);
            Slice body;
            bool found = false;
            MUST(section_read(transaction, section, ((Slice){&id, 1}), &body, &found, &error));
            cr_assert_eq(found ? body.data[0] : 0, bodies[i]);
        }
        scratch_end(scratch);
    }
    scratch_close(scratch);
}

Test(section, an_impossible_id_is_not_found) {
    static const char long_id[600];
    const Slice ids[] = {SLICE(""), {long_id, sizeof long_id}};
    Scratch *scratch = scratch_open();
    Transaction *transaction = scratch_begin(scratch, TRANSACTION_WRITE);
    Section *master = find(scratch, "MD");
    for (size_t i = 0; i < COUNT_OF(ids); i++) {
        Slice body;
        bool found = true;
        Error error;
        MUST(section_read(transaction, master, ids[i], &body, &found, &error));
        cr_expect(!found && body.length == 0);
        MUST(section_delete(transaction, master, ids[i], &found, &error));
        cr_expect_not(found);
    }
    scratch_close(scratch);
}

Test(section, a_range_has_its_low_end_and_not_its_high_one) {
    static const char *const cases[][3] = {
        {"", "", "10 9 B BB D"}, {"B", "D", "B BB"}, {"A", "C", "B BB"}, {"BA", "", "BB D"},
        {"", "B", "10 9"},       {"B", "B", ""},     {"D", "B", ""},     {"BC", "C", ""},
        {"E", "", ""},           {"C", "Z", "D"},    {"", "0", ""},
    };
    static const char *const ids[] = {"BB", "9", "D", "10", "B"};
    Scratch *scratch = scratch_open();
    scratch_begin(scratch, TRANSACTION_WRITE);
    scratch_create_file(scratch, "F");
    for (size_t i = 0; i < COUNT_OF(ids); i++) {
        scratch_put(scratch, "F", ids[i], "");
    }
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        IdRange range = {slice_of(cases[i][0]), slice_of(cases[i][1])};
        EXPECT_SLICE(ids_in(scratch, scratch_file(scratch, "F").items, range), cases[i][2]);
    }
    scratch_close(scratch);
}

Test(section, is_dropped_with_its_family_and_no_other) {
    Scratch *scratch = scratch_open();
    Transaction *transaction = scratch_begin(scratch, TRANSACTION_WRITE);
    Section *annex = NULL;
    Error error;
    create(scratch, "MD,A");
    create(scratch, "MD,AB");
    create(scratch, "MD,A*");
    MUST(section_annex(transaction, create(scratch, "MD,A,A"), SLICE("x"), ANNEX_CREATE, &annex,
                       &error));
    scratch_end(scratch);

    transaction = scratch_begin(scratch, TRANSACTION_WRITE);
    MUST(section_drop(transaction, find(scratch, "MD,A"), &error));
    cr_expect(!find(scratch, "MD,A") && !find(scratch, "MD,A,A"));
    cr_expect(find(scratch, "MD,AB") && find(scratch, "MD,A*"));
    MUST(section_annex(transaction, create(scratch, "MD,A,A"), SLICE("x"), ANNEX_FIND, &annex,
                       &error));
    cr_expect_null(annex);
    scratch_end(scratch);
    scratch_close(scratch);
}

/* Nearly all of the ids share a long start. */
static void fill_clustered(Scratch *scratch, size_t count, size_t body_size) {
    static const char filler[50000];
    Transaction *transaction = scratch_begin(scratch, TRANSACTION_WRITE);
    Section *section = create(scratch, "MD,X");
    for (size_t i = 0; i < count; i++) {
        char id[32];
        Error error;
        (void)snprintf(id, sizeof id, i % 50 ? "INV*2024*%06zu" : "%zu", i);
        if (!section_write(transaction, section, (Item){slice_of(id), {filler, body_size}},
                           &error)) {
            cr_assert_fail("%s", error.text);
        }
    }
    scratch_end(scratch);
}

static bool add_size(void *context, Item item, Error *error) {
    (void)error;
    *(size_t *)context += item_size(item);
    return true;
}

static size_t size_of(Scratch *scratch, IdRange range) {
    size_t size = 0;
    Error error;
    MUST(section_scan(scratch->scope.transaction, find(scratch, "MD,X"), range, add_size, &size,
                      &error));
    return size;
}

/* The parts must ascend, cover the range, and not be too large. Returns how many there are. */
static size_t check_parts(Scratch *scratch, IdRange range, Buffer *bounds, size_t part_size) {
    record_put_field(bounds, range.high);
    size_t count = 0;
    size_t total = 0;
    IdRange part = {.low = range.low};
    for (Slice rest = buffer_slice(bounds); rest.length > 0; part.low = part.high, count++) {
        part.high = record_take_field(&rest);
        cr_assert(part.high.length == 0 || slice_compare(part.low, part.high) < 0);
        size_t size = size_of(scratch, part);
        cr_expect_leq(size, 2 * part_size);
        total += size;
    }
    cr_expect_eq(total, size_of(scratch, range));
    buffer_release(bounds);
    return count;
}

static void expect_like_the_twin(size_t count, size_t body_size, size_t part_size) {
    const IdRange ranges[] = {
        {{0}, {0}}, {SLICE("INV*2024*000020"), SLICE("INV*2024*015000")}, {SLICE("Z"), {0}}};
    Scratch *scratch = scratch_open();
    fill_clustered(scratch, count, body_size);
    Transaction *transaction = scratch_begin(scratch, TRANSACTION_READ);
    Section *section = find(scratch, "MD,X");
    for (size_t i = 0; i < COUNT_OF(ranges); i++) {
        Buffer bounds = {0};
        Error error;
        MUST(section_divide_plain(transaction, section, ranges[i], part_size, &bounds, &error));
        size_t plain = check_parts(scratch, ranges[i], &bounds, part_size);
        MUST(section_divide(transaction, section, ranges[i], part_size, &bounds, &error));
        size_t quick = check_parts(scratch, ranges[i], &bounds, part_size);
        /* Pages are at least a third full. */
        cr_expect(quick + 1 >= plain && quick <= 3 * plain, "%zu parts against %zu", quick, plain);
    }
    scratch_close(scratch);
}

Test(section, divides_like_its_plain_twin) {
    expect_like_the_twin(0, 0, 4096);
    expect_like_the_twin(10, 10, 4096);
    expect_like_the_twin(20000, 80, 64 << 10);
    expect_like_the_twin(100, 50000, 256 << 10);
}

/* Long ids make for few leaves to a twig. Each twig is then a part, and none is read. */
Test(section, many_parts_are_whole_twigs) {
    const size_t part_size = 16 << 10;
    Scratch *scratch = scratch_open();
    Transaction *transaction = scratch_begin(scratch, TRANSACTION_WRITE);
    Section *section = create(scratch, "MD,X");
    Error error;
    for (size_t i = 0; i < 20000; i++) {
        char id[401];
        (void)snprintf(id, sizeof id, "%0400zu", i);
        MUST(section_write(transaction, section, (Item){slice_of(id), SLICE("")}, &error));
    }
    scratch_end(scratch);

    transaction = scratch_begin(scratch, TRANSACTION_READ);
    Buffer bounds = {0};
    IdRange all = {0};
    MUST(section_divide_plain(transaction, find(scratch, "MD,X"), all, part_size, &bounds, &error));
    size_t plain = check_parts(scratch, all, &bounds, part_size);
    MUST(section_divide(transaction, find(scratch, "MD,X"), all, part_size, &bounds, &error));
    size_t quick = check_parts(scratch, all, &bounds, 2 * part_size);
    cr_expect(quick >= 128 && quick < plain * 2 / 3, "%zu parts against %zu", quick, plain);
    scratch_close(scratch);
}

/* Past a huge page, an item is copied into room that LMDB has reserved. */
Test(section, a_large_item_is_written_like_a_small_one) {
    Scratch *scratch = scratch_open();
    Transaction *transaction = scratch_begin(scratch, TRANSACTION_WRITE);
    Section *section = create(scratch, "MD,X");
    Error error;
    Buffer text = {0};
    for (size_t i = 0; text.length < 3 * HUGE_PAGE; i++) {
        buffer_append_number(&text, i, 1);
    }
    const size_t sizes[] = {HUGE_PAGE + 1, text.length, HUGE_PAGE, text.length - 1};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        Item item = {SLICE("A"), slice_drop(buffer_slice(&text), text.length - sizes[i])};
        Slice body;
        bool found = false;
        MUST(section_write(transaction, section, item, &error));
        MUST(section_add(transaction, section, (Item){item.id, buffer_slice(&text)}, &found,
                         &error));
        cr_expect(found);
        MUST(section_read(transaction, section, item.id, &body, &found, &error));
        cr_expect(found && slice_equal(body, item.body), "%zu bytes", sizes[i]);
    }
    buffer_release(&text);
    scratch_close(scratch);
}

static bool note_item(void *context, Item item, Error *error) {
    record_put_field(context, item.id);
    record_put_field(context, item.body);
    return buffer_check(context, error);
}

static bool note_items(void *context, const Item *items, size_t count, Error *error) {
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        ok = note_item(context, items[i], error);
    }
    return ok;
}

/* Items are written out of order over others, so that runs of leaves are both long and short. */
Test(section, a_scan_of_many_is_like_its_plain_twin) {
    Scratch *scratch = scratch_open();
    Random random = {3};
    Error error;
    fill_clustered(scratch, 12000, 40);
    Transaction *transaction = scratch_begin(scratch, TRANSACTION_WRITE);
    for (size_t i = 0; i < 150; i++) {
        static char body[9000];
        char id[32];
        (void)snprintf(id, sizeof id, "INV*2024*%06zu", random_below(&random, 3000));
        Slice text = random_text(&random, SLICE("abc"), body, i % 3 ? 200 : sizeof body);
        MUST(section_write(transaction, find(scratch, "MD,X"), (Item){slice_of(id), text}, &error));
    }
    scratch_end(scratch);

    transaction = scratch_begin(scratch, TRANSACTION_READ);
    Section *section = find(scratch, "MD,X");
    Buffer plain = {0};
    Buffer quick = {0};
    MUST(section_divide(transaction, section, (IdRange){0}, 1 << 20, &plain, &error));
    for (size_t round = 0; round < 100; round++) {
        char ends[2][32];
        for (size_t i = 0; i < 2; i++) {
            (void)snprintf(ends[i], sizeof ends[i], "INV*2024*%06zu",
                           random_below(&random, 6000) << i);
        }
        IdRange range = {slice_take(slice_of(ends[0]), round % 5 ? 20 - round % 7 : 0),
                         slice_take(slice_of(ends[1]), round % 4 ? 20 : 0)};
        buffer_reset(&plain);
        buffer_reset(&quick);
        MUST(section_scan(transaction, section, range, note_item, &plain, &error));
        MUST(section_scan_many(transaction, section, range, note_items, &quick, &error));
        cr_expect(slice_equal(buffer_slice(&quick), buffer_slice(&plain)), "round %zu", round);
    }
    buffer_release(&plain);
    buffer_release(&quick);
    scratch_close(scratch);
}

/* Few letters make ids that start with each other. Long ones make the tree deep. */
static Slice random_id(Random *random, char bytes[500]) {
    Slice id = random_text(random, SLICE("\0a\xC3"), bytes, 12);
    size_t padding = random_below(random, 4) == 0 ? random_below(random, 480) : 0;
    memset(bytes + id.length, 'a', padding);
    return (Slice){bytes, id.length + padding};
}

static void write_at_random(Scratch *scratch, Random *random, size_t count) {
    Section *section = create(scratch, "MD,X");
    Error error;
    for (size_t i = 0; i < count; i++) {
        static char body[9000];
        char id[500];
        Item item = {random_id(random, id),
                     random_text(random, SLICE("abc"), body, i % 50 ? 100 : sizeof body)};
        if (item.id.length > 0) {
            MUST(section_write(scratch->scope.transaction, section, item, &error));
        }
    }
}

static void compare_reads(Scratch *scratch, Random *random) {
    Transaction *transaction = scratch->scope.transaction;
    Section *section = find(scratch, "MD,X");
    Error error;
    size_t outcomes[2] = {0};
    section_expect_reads(transaction, section);
    for (size_t round = 0; round < 300; round++) {
        static char ids[SHEAF_LIMIT][500];
        Item items[SHEAF_LIMIT];
        size_t count = round % (SHEAF_LIMIT + 1);
        for (size_t i = 0; i < count; i++) {
            items[i].id = random_id(random, ids[i]);
        }
        SheafSet found = 0;
        MUST(section_read_many(transaction, section, items, count, &found, &error));
        for (size_t i = 0; i < count; i++) {
            Slice body;
            bool is_there = false;
            MUST(section_read(transaction, section, items[i].id, &body, &is_there, &error));
            if (is_there != (found >> i & 1) || !slice_equal(body, items[i].body)) {
                cr_assert_fail("round %zu, item %zu", round, i);
            }
            outcomes[is_there]++;
        }
    }
    cr_expect(outcomes[false] > 100 && outcomes[true] > 100);
}

/* A writer must see its own changes, which are not in the map. */
Test(section, a_read_of_many_is_like_its_plain_twin) {
    Scratch *scratch = scratch_open();
    Random random = {5};
    for (size_t count = 20; count <= 20000; count *= 10) {
        scratch_begin(scratch, TRANSACTION_WRITE);
        write_at_random(scratch, &random, count);
        compare_reads(scratch, &random);
        scratch_end(scratch);
        scratch_begin(scratch, TRANSACTION_READ);
        compare_reads(scratch, &random);
        scratch_end(scratch);
    }

    Tree tree;
    Transaction *transaction = scratch_begin(scratch, TRANSACTION_READ);
    cr_assert(tree_find(transaction, find(scratch, "MD,X"), &tree));
    tree_find_map(transaction, find(scratch, "MD,X"), &tree);
    cr_expect(tree.depth >= 3 && tree.map.length > 0, "the quick way was not open");
    scratch_close(scratch);
}
