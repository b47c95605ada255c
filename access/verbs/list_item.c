/* LIST-ITEM and SORT-ITEM. */
#include "access/report/display.h"
#include "access/report/report.h"
#include "access/verbs/execute.h"

typedef struct ItemLayout {
    Display display;
    bool shows_ids;
    bool page_each;
} ItemLayout;

static bool encode_item(const void *context, Row *row, Buffer *out, Error *error) {
    const ItemLayout *settings = context;
    if (settings->shows_ids) {
        buffer_append(out, row_item(row).id);
        buffer_append_byte(out, '\n');
    }
    display_body(out, settings->display, row_item(row).body);
    return buffer_check(out, error);
}

static bool print_item(void *context, Slice lines, Pager *pager, Error *error) {
    const ItemLayout *settings = context;
    bool ok = pager_print(pager, lines, PLACE_TOGETHER, error);
    pager->owes_eject = settings->page_each;
    return ok;
}

static bool layout_items(void *settings, Pager *pager, Layout *layout, Error *error) {
    (void)settings;
    const OptionList *options = &pager->request->words.options;
    ItemLayout *items = ARENA_NEW(pager->request->scope.arena, ItemLayout, 1, error);
    if (!items) {
        return false;
    }
    *items = (ItemLayout){.display = {has_option(options, 'S'), has_option(options, 'X')},
                          .shows_ids = !query_has(pager->query, KEYWORD_ID_SUPP),
                          .page_each = has_option(options, 'F')};
    pager->size.paged = pager->size.paged || items->page_each;
    *layout = (Layout){
        .context = items, .encode = encode_item, .print = print_item, .spaces_items = true};
    return true;
}

static bool print_items(void *context, Execution *execution, Error *error) {
    (void)context;
    return report_run(execution, layout_items, NULL, error);
}

static bool list_items(Request *request, bool sorted, Error *error) {
    Action action = {.parts = PART_SORT_KEYS | PART_PAGES | PART_PRINTING,
                     .options = "FSX",
                     .sorted = sorted,
                     .run = print_items};
    return execute(request, action, NULL, error);
}

bool verb_list_item(Request *request, Error *error) {
    return list_items(request, false, error);
}

bool verb_sort_item(Request *request, Error *error) {
    return list_items(request, true, error);
}
