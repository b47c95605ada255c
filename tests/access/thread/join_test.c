/* Random threads and joins, against a model that tries every combination of items. */
#include "access/thread/verbs.h"
#include "tests/support/random.h"
#include "tests/support/scratch.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    FILES = 4,
    IDS = 7, /* one digit each, so every order of ids is the same */
    LONGEST = 4,
    MOST_ENTRIES = 2 * IDS * IDS * IDS * IDS,
    MOST_PARTS = 3
};

/* NEXT is a path to the next file. ANY has no translate code. */
typedef enum Key {
    KEY_ID,
    KEY_NEXT,
    KEY_ANY
} Key;

static const char *const key_names[] = {"@ID", "NEXT", "ANY"};

typedef struct ModelItem {
    bool exists;
    unsigned keys[3]; /* a bit for each id that is among the values */
    size_t number;
} ModelItem;

typedef struct ModelLink {
    size_t members[2];
    Key keys[2];
} ModelLink;

/* N of one member is at most N of another, or else above a constant. */
typedef struct Part {
    size_t members[2];
    size_t constant;
    bool or_next;
} Part;

typedef struct Entry {
    size_t key;
    size_t ids[LONGEST];
} Entry;

typedef struct Model {
    Scratch *scratch;
    Random random;
    Buffer sentence;
    Buffer history;
    ModelItem items[FILES][IDS];
    size_t files[LONGEST];
    char labels[LONGEST][16];
    size_t length;
    ModelLink links[LONGEST];
    size_t link_count;
    Part parts[MOST_PARTS];
    size_t part_count;
    Entry entries[MOST_ENTRIES];
    size_t count;
    size_t entries_seen;
} Model;

static size_t below(Model *model, size_t limit) {
    return random_below(&model->random, limit);
}

/* Values may be null, repeated, or of no item. */
static unsigned write_values(Model *model, Buffer *body) {
    unsigned set = 0;
    for (size_t left = below(model, 4); left > 0; left--) {
        size_t id = below(model, IDS + 2);
        if (id <= IDS) {
            buffer_printf(body, "%zu", id);
            set |= 1U << id;
        }
        buffer_append_repeated(body, below(model, 3) ? VALUE_MARK : SUBVALUE_MARK, left > 1);
    }
    buffer_append_byte(body, ATTRIBUTE_MARK);
    return set;
}

static void make_file(Model *model, size_t file) {
    char name[24];
    char next[64];
    (void)snprintf(name, sizeof name, "DICT F%zu", file);
    (void)snprintf(next, sizeof next, "A^1^^^^^TF%zu;C;;0^^L^5", (file + 1) % FILES);
    scratch_create_file(model->scratch, name + strlen("DICT "));
    scratch_put(model->scratch, name, "NEXT", next);
    scratch_put(model->scratch, name, "ANY", file % 2 ? "A^2^^^^^^^L^5" : "A^90^^^^^^A;2^L^5");
    scratch_put(model->scratch, name, "N", "A^3^^^^^^^R^5");
    for (size_t id = 0; id < IDS; id++) {
        ModelItem *item = &model->items[file][id];
        Buffer body = {0};
        *item = (ModelItem){below(model, 2 + 2 * file) > 0, {1U << id}, below(model, 12)};
        item->keys[KEY_NEXT] = write_values(model, &body);
        item->keys[KEY_ANY] = write_values(model, &body);
        buffer_printf(&body, "%zu", item->number);
        if (item->exists) {
            scratch_write(model->scratch, name + strlen("DICT "),
                          (Item){{&"0123456789"[id], 1}, buffer_slice(&body)});
        }
        buffer_release(&body);
    }
}

static void make_indexes(const Model *model) {
    static const char *const sentences[] = {"CREATE-INDEX F0 NEXT", "CREATE-INDEX F1 ANY",
                                            "CREATE-INDEX F2 ANY", "CREATE-INDEX F2 N",
                                            "CREATE-INDEX F3 NEXT"};
    for (size_t i = 0; i < COUNT_OF(sentences); i++) {
        (void)scratch_run(model->scratch, verb_create_index, sentences[i]);
    }
}

static void add_member(Model *model, size_t file) {
    size_t repeats = 1;
    for (size_t i = 0; i < model->length; i++) {
        repeats += model->files[i] == file;
    }
    char suffix[] = {repeats > 1 ? '#' : '\0', (char)('0' + repeats), '\0'};
    (void)snprintf(model->labels[model->length], sizeof model->labels[0], "F%c%s",
                   (char)('0' + file), suffix);
    model->files[model->length++] = file;
}

static void write_thread(Model *model) {
    add_member(model, below(model, FILES));
    buffer_printf(&model->sentence, "THREAD IS F%zu", model->files[0]);
    for (size_t left = 0, links = below(model, LONGEST); left < links; left++) {
        size_t way = below(model, 3);
        size_t steps[] = {1, FILES - 1, below(model, FILES)};
        Key keys[][2] = {{KEY_NEXT, KEY_ID}, {KEY_ID, KEY_NEXT}, {KEY_ANY, KEY_ID}};
        add_member(model, (model->files[left] + steps[way]) % FILES);
        model->links[model->link_count++] =
            (ModelLink){{left, left + 1}, {keys[way][0], keys[way][1]}};
        buffer_printf(&model->sentence, "%s,F%zu", way == 2 ? " LINK ANY" : "",
                      model->files[left + 1]);
    }
}

static void write_pair(Model *model, size_t one, size_t other) {
    ModelLink link = {{one, other}, {(Key)below(model, 3), (Key)below(model, 3)}};
    buffer_printf(&model->sentence, "%s %s.%s TO %s.%s", model->link_count ? "," : "JOIN",
                  model->labels[one], key_names[link.keys[0]], model->labels[other],
                  key_names[link.keys[1]]);
    model->links[model->link_count++] = link;
}

/* A tree, and now and then a pair that closes a ring. */
static void write_join(Model *model) {
    add_member(model, below(model, FILES));
    for (size_t links = 1 + below(model, LONGEST - 1); model->link_count < links;) {
        size_t known = below(model, model->length);
        add_member(model, below(model, FILES));
        write_pair(model, known, model->length - 1);
    }
    if (below(model, 3) == 0) {
        write_pair(model, model->length - 1, below(model, model->length - 1));
    }
}

static void write_condition(Model *model) {
    model->part_count = below(model, MOST_PARTS + 1);
    buffer_printf(&model->sentence, "%s", model->part_count ? "" : "ALL");
    for (size_t i = 0; i < model->part_count; i++) {
        Part *part = &model->parts[i];
        *part = (Part){{below(model, model->length), below(model, model->length)},
                       below(model, 5),
                       below(model, 4) == 0};
        buffer_printf(&model->sentence, "%s.N ", model->labels[part->members[0]]);
        if (part->members[0] == part->members[1]) {
            buffer_printf(&model->sentence, "> %zu", part->constant);
        } else {
            buffer_printf(&model->sentence, "<= %s.N", model->labels[part->members[1]]);
        }
        if (i + 1 < model->part_count) {
            buffer_printf(&model->sentence, " %s ", part->or_next ? "OR" : "AND");
        }
    }
}

static const ModelItem *item_of(const Model *model, const Entry *entry, size_t member) {
    return &model->items[model->files[member]][entry->ids[member]];
}

static bool meets_condition(const Model *model, const Entry *entry) {
    bool holds = true;
    for (size_t i = 0; i < model->part_count; i++) {
        const Part *part = &model->parts[i];
        size_t number = item_of(model, entry, part->members[0])->number;
        holds = holds && (part->members[0] == part->members[1]
                              ? number > part->constant
                              : number <= item_of(model, entry, part->members[1])->number);
        if (part->or_next && i + 1 < model->part_count) {
            if (holds) {
                break;
            }
            holds = true;
        }
    }
    return holds;
}

static bool is_linked(const Model *model, const Entry *entry) {
    bool linked = true;
    for (size_t i = 0; i < model->length; i++) {
        linked = linked && item_of(model, entry, i)->exists;
    }
    for (const ModelLink *link = model->links; link < model->links + model->link_count; link++) {
        linked = linked && (item_of(model, entry, link->members[0])->keys[link->keys[0]] &
                            item_of(model, entry, link->members[1])->keys[link->keys[1]]);
    }
    return linked;
}

/* The nested loops. Only first items whose N is at least `least` are taken. */
static void join_all(Model *model, Entry entry, size_t member, size_t least) {
    if (member < size_min(model->length, LONGEST)) {
        for (entry.ids[member] = 0; entry.ids[member] < IDS; entry.ids[member]++) {
            join_all(model, entry, member + 1, least);
        }
    } else if (is_linked(model, &entry) && item_of(model, &entry, 0)->number >= least &&
               meets_condition(model, &entry)) {
        model->entries[model->count++] = entry;
    }
}

static int compare_entries(const void *one, const void *other) {
    const Entry *a = one;
    const Entry *b = other;
    int order = (a->key > b->key) - (a->key < b->key);
    for (size_t i = 0; order == 0 && i < LONGEST; i++) {
        order = (a->ids[i] > b->ids[i]) - (a->ids[i] < b->ids[i]);
    }
    return order;
}

static void run(Model *model, VerbFunction *verb) {
    buffer_append_byte(&model->sentence, '\0');
    buffer_printf(&model->history, "%s\n", model->sentence.data);
    (void)scratch_run(model->scratch, verb, model->sentence.data);
    buffer_reset(&model->sentence);
    Buffer expected = {0};
    for (size_t i = 0; i < model->count * model->length; i++) {
        buffer_printf(&expected, "%zu%c", model->entries[i / model->length].ids[i % model->length],
                      (i + 1) % model->length ? ' ' : '\n');
    }
    cr_assert(
        slice_equal(scratch_run(model->scratch, verb_print, "PRINT #1"), buffer_slice(&expected)),
        "the workfile differs after:\n%.*s", SLICE_ARGS(buffer_slice(&model->history)));
    model->entries_seen += model->count;
    buffer_release(&expected);
}

static void try_find(Model *model, bool is_filled) {
    buffer_printf(&model->sentence, "FIND ");
    write_condition(model);
    size_t before = model->count;
    model->count = 0;
    for (size_t i = 0; i < before; i++) {
        model->entries[model->count] = model->entries[i];
        model->count += meets_condition(model, &model->entries[i]);
    }
    if (!is_filled) {
        join_all(model, (Entry){0}, 0, 0);
    }
    run(model, verb_find_entries);
}

static void try_qfind(Model *model) {
    size_t least = below(model, 12);
    buffer_printf(&model->sentence, "QFIND N,\">=\",%zu;", least);
    write_condition(model);
    join_all(model, (Entry){0}, 0, least);
    run(model, verb_qfind);
}

static void try_sort(Model *model, bool is_filled) {
    size_t member = below(model, model->length);
    bool descending = below(model, 2);
    buffer_printf(&model->sentence, "SORT BY %s.N%s", model->labels[member],
                  descending ? " DES" : "");
    if (!is_filled) {
        model->part_count = 0;
        join_all(model, (Entry){0}, 0, 0);
    }
    for (Entry *entry = model->entries; entry < model->entries + model->count; entry++) {
        size_t number = item_of(model, entry, member)->number;
        entry->key = descending ? 99 - number : number;
    }
    qsort(model->entries, model->count, sizeof *model->entries, compare_entries);
    run(model, verb_sort);
}

static void try_workfile(Model *model) {
    model->length = model->link_count = model->count = 0;
    model->scratch->threads = 1 + below(model, 3);
    model->scratch->sort_memory = below(model, 2) ? 64 : 1 << 20; /* 64 makes every list spill */
    buffer_reset(&model->history);
    buffer_printf(&model->sentence, "WORKFILE IS #1; ");
    (below(model, 2) ? write_thread : write_join)(model);
    run(model, verb_workfile);
    bool sorts_first = below(model, 2);
    (sorts_first ? try_sort : try_find)(model, false);
    try_qfind(model);
    (sorts_first ? try_find : try_sort)(model, true);
}

Test(join, agrees_with_nested_loops) {
    Model *model = calloc(1, sizeof *model);
    cr_assert(model);
    for (uint64_t seed = 1; seed <= 8; seed++) {
        model->random = (Random){seed};
        model->scratch = scratch_open();
        (void)scratch_begin(model->scratch, TRANSACTION_WRITE);
        for (size_t file = 0; file < FILES; file++) {
            make_file(model, file);
        }
        scratch_end(model->scratch);
        if (seed % 2 == 0) {
            make_indexes(model);
        }
        for (size_t i = 0; i < 50; i++) {
            try_workfile(model);
        }
        scratch_close(model->scratch);
    }
    cr_expect_gt(model->entries_seen, 4000, "the joins were too empty to prove much");
    buffer_release(&model->sentence);
    buffer_release(&model->history);
    free(model);
}
