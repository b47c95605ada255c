/* ISTAT and HASH-TEST: how the items would lie in the groups of a PICK file. */
#include "access/report/line.h"
#include "access/verbs/execute.h"
#include "base/decimal.h"
#include "base/record.h"

#include <inttypes.h>

enum {
    MODULO_LIMIT = 1 << 21,
    BAR_START = 16,
    FLUSH_SIZE = 64 << 10
};

typedef struct Group {
    uint64_t items;
    uint64_t bytes;
} Group;

typedef struct Hashing {
    bool is_test;
    size_t modulo;
    size_t separation;
    Group *groups;
    const Execution *execution;
    PageSize page;
    Buffer text;
} Hashing;

static uint32_t pick_hash(Slice id) {
    uint32_t hash = 0;
    for (size_t i = 0; i < id.length; i++) {
        hash = hash * 10 + (unsigned char)id.data[i];
    }
    return hash & INT32_MAX;
}

static bool encode_item(const void *context, Row *row, Buffer *record, Error *error) {
    const Hashing *hashing = context;
    size_t fields[] = {pick_hash(row_item(row).id) % hashing->modulo, item_size(row_item(row))};
    record_put(record, fields, sizeof fields);
    return buffer_check(record, error);
}

static bool accept_item(void *context, Slice record, Error *error) {
    (void)error;
    const Hashing *hashing = context;
    size_t fields[2];
    record_take(&record, fields, sizeof fields);
    hashing->groups[fields[0]].items++;
    hashing->groups[fields[0]].bytes += fields[1];
    return true;
}

static void append_title(Hashing *hashing) {
    Buffer *out = &hashing->text;
    buffer_printf(out, "FILE= %.*s MODULO= %zu SEPAR= %zu                ",
                  SLICE_ARGS(hashing->execution->query.file.name), hashing->modulo,
                  hashing->separation);
    moment_write(out, hashing->execution->request->scope.now);
    buffer_append_byte(out, '\n');
}

/* A bar has a mark for each item, as far as the page is wide. */
static bool print_histogram(Hashing *hashing, Error *error) {
    Buffer *out = &hashing->text;
    size_t room = size_max(hashing->page.width, BAR_START + 1) - BAR_START;
    buffer_append(out, SLICE("FRAMES BYTES ITMS\n"));
    for (const Group *group = hashing->groups; group < hashing->groups + hashing->modulo; group++) {
        uint64_t frames = (group->bytes + FRAME_SIZE - 1) / FRAME_SIZE;
        buffer_printf(out, "%3" PRIu64 " %05" PRIu64 " %03" PRIu64 " *",
                      frames > hashing->separation ? frames : hashing->separation, group->bytes,
                      group->items);
        buffer_append_repeated(out, '>', group->items < room ? (size_t)group->items : room);
        buffer_append_byte(out, '\n');
        if (out->length > FLUSH_SIZE && !request_flush(hashing->execution->request, out, error)) {
            return false;
        }
    }
    return true;
}

/* With no zero before a bare point, as the manual prints them. */
static void append_tenths(Buffer *out, int width, uint64_t tenths) {
    buffer_printf(out, "%*.0" PRIu64 ".%" PRIu64, width - 2, tenths / 10, tenths % 10);
}

static uint64_t square_root(Int128 square) {
    uint64_t root = 0;
    for (uint64_t bit = UINT64_C(1) << 62; bit > 0; bit >>= 1) {
        root |= (Int128)(root | bit) * (root | bit) <= square ? bit : 0;
    }
    return root;
}

static void append_statistics(Hashing *hashing) {
    uint64_t items = hashing->execution->row_count;
    uint64_t bytes = 0;
    Int128 squares = 0;
    for (const Group *group = hashing->groups; group < hashing->groups + hashing->modulo; group++) {
        bytes += group->bytes;
        squares += (Int128)group->items * group->items;
    }
    Int128 spread = squares * (Int128)hashing->modulo - (Int128)items * items;
    Buffer *out = &hashing->text;
    buffer_printf(out,
                  "\nITEM COUNT=%11" PRIu64 ", BYTE COUNT=%10" PRIu64 ", AVG. BYTES/ITEM=", items,
                  bytes);
    append_tenths(out, 9, items > 0 ? bytes * 10 / items : 0);
    buffer_append(out, SLICE("\nAVG.ITEMS/GROUP="));
    append_tenths(out, 7, items * 10 / hashing->modulo);
    buffer_append(out, SLICE(", STD. DEVIATION="));
    append_tenths(out, 5, square_root(spread * 100) / hashing->modulo);
    buffer_append(out, SLICE(", AVG. BYTES/GROUP="));
    append_tenths(out, 8, bytes * 10 / hashing->modulo);
    buffer_append(out, SLICE(".\n"));
}

static bool append_tree(Hashing *hashing, Error *error) {
    const Execution *execution = hashing->execution;
    SectionStatistics tree;
    if (!section_statistics(execution->request->scope.transaction, execution->query.file.items,
                            &tree, error)) {
        return false;
    }
    size_t pages = tree.branch_pages + tree.leaf_pages + tree.overflow_pages;
    buffer_printf(
        &hashing->text,
        "\nTREE DEPTH= %zu, PAGES= %zu (BRANCH %zu, LEAF %zu, OVERFLOW %zu), BYTES= %zu\n",
        tree.depth, pages, tree.branch_pages, tree.leaf_pages, tree.overflow_pages,
        pages * tree.page_size);
    return true;
}

static bool read_modulo(Slice text, size_t *modulo, Error *error) {
    return (slice_to_count(text, MODULO_LIMIT, modulo) && *modulo > 0) ||
           FAIL_NUMBERED(error, 416, "a modulo is a number from 1 to %d, not '%.*s'", MODULO_LIMIT,
                         SLICE_ARGS(text));
}

static bool ask_for_modulo(void *context, Request *request, Error *error) {
    Hashing *hashing = context;
    Slice answer;
    return request_ask(request, "TEST MODULO:", &answer, error) &&
           read_modulo(answer, &hashing->modulo, error);
}

static bool recall_allocation(Hashing *hashing, Error *error) {
    Item pointer = {.body = hashing->execution->query.file.pointer};
    Slice modulo = item_attribute(pointer, POINTER_MODULO);
    if (!slice_to_count(item_attribute(pointer, POINTER_SEPARATION), MODULO_LIMIT,
                        &hashing->separation)) {
        hashing->separation = 1;
    }
    return modulo.length == 0 || read_modulo(modulo, &hashing->modulo, error);
}

static bool hash_items(void *context, Execution *execution, Error *error) {
    Hashing *hashing = context;
    const Request *request = execution->request;
    hashing->execution = execution;
    if (!hashing->is_test && !recall_allocation(hashing, error)) {
        return false;
    }
    Sink sink = {.context = hashing, .encode = encode_item, .accept = accept_item};
    hashing->groups = ARENA_NEW(request->scope.arena, Group, hashing->modulo, error);
    if (!hashing->groups || !pipeline_run(execution, &sink, error) ||
        !execution_route(execution, &hashing->page, error)) {
        return false;
    }
    append_title(hashing);
    if (!has_option(&request->words.options, 'S') && !print_histogram(hashing, error)) {
        return false;
    }
    append_statistics(hashing);
    return (hashing->is_test || append_tree(hashing, error)) &&
           request_flush(request, &hashing->text, error);
}

static bool show_hashing(Request *request, bool is_test, Error *error) {
    Hashing hashing = {.is_test = is_test, .modulo = 1, .separation = 1};
    Action action = {.parts = PART_PRINTING,
                     .options = "S",
                     .ask = is_test ? ask_for_modulo : NULL,
                     .run = hash_items};
    bool ok = execute(request, action, &hashing, error);
    buffer_release(&hashing.text);
    return ok;
}

bool verb_istat(Request *request, Error *error) {
    return show_hashing(request, false, error);
}

bool verb_hash_test(Request *request, Error *error) {
    return show_hashing(request, true, error);
}
