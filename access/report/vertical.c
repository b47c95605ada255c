/* The listing that is too wide for columns: an attribute to a line, and none for a null one. */
#include "access/report/layout.h"
#include "base/text.h"

#include "access/report/line.h"

enum {
    GAP = 2
};

typedef struct Vertical {
    const Query *query;
    Slice *headings; /* by column, each on one line */
    size_t indent;   /* of the values */
} Vertical;

/* Stops short if the watch is raised. */
static void append_attribute(const Vertical *vertical, size_t index, Slice text, const Watch *watch,
                             Buffer *out) {
    Slice heading = vertical->headings[index];
    while (text.length > 0 && is_mark(text.data[text.length - 1])) {
        text.length--;
    }
    if (text.length == 0) {
        return;
    }
    Subvalues walk = subvalues_of(text);
    for (Slice subvalue; subvalues_next(&walk, &subvalue) && !watch_is_raised(watch);
         heading = SLICE("")) {
        Line line = line_begin(out);
        line_place(&line, (Field){0}, heading);
        line_place(&line, (Field){.start = vertical->indent}, slice_trim(subvalue));
        line_end(&line);
    }
}

static bool encode_detail(const void *context, Row *row, Buffer *out, Error *error) {
    const Vertical *vertical = context;
    const Query *query = vertical->query;
    const Watch *watch = &row_evaluation(row)->watch;
    Slice text;
    if (query->sublist_amc > 0) {
        buffer_printf(out, "LEVEL : %zu\n", row->level);
    }
    if (!query_has(query, KEYWORD_ID_SUPP)) {
        if (!column_text(&(Column){.definition = query->id}, row, &text, error)) {
            return false;
        }
        buffer_append(out, query->id->heading);
        buffer_append(out, SLICE(" : "));
        text_append_flat(out, text);
        buffer_append_byte(out, '\n');
    }
    for (size_t i = 0; i < query->column_count; i++) {
        if (query->columns[i].definition->width == 0) {
            continue;
        }
        if (!column_text(&query->columns[i], row, &text, error)) {
            return false;
        }
        append_attribute(vertical, i, text, watch, out);
    }
    return watch_check(watch, error);
}

static void summarise(const void *context, const SummaryLine *summary, Buffer *out) {
    const Vertical *vertical = context;
    const Query *query = vertical->query;
    if (summary->underline) {
        buffer_append_repeated(out, summary->underline, vertical->indent);
        buffer_append_byte(out, '\n');
    }
    if (summary->cause) {
        append_attribute(vertical, (size_t)(summary->cause - query->columns), summary->label,
                         &(Watch){0}, out);
    } else if (summary->label.length > 0) {
        Line line = line_begin(out);
        line_place(&line, (Field){0}, summary->label);
        line_end(&line);
    }
    for (size_t i = 0; i < query->total_count; i++) {
        size_t index = (size_t)(query->totals[i] - query->columns);
        append_attribute(vertical, index, summary->texts[index], &(Watch){0}, out);
    }
}

static bool make_headings(Vertical *vertical, Arena *arena, Error *error) {
    Buffer heading = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < vertical->query->column_count; i++) {
        buffer_reset(&heading);
        text_append_flat(&heading, vertical->query->columns[i].definition->heading);
        vertical->headings[i] = slice_trim(buffer_slice(&heading));
        vertical->indent = size_max(vertical->indent, text_width(vertical->headings[i]) + GAP);
        ok = buffer_check(&heading, error) && arena_keep(arena, &vertical->headings[i], error);
    }
    buffer_release(&heading);
    return ok;
}

bool layout_vertical(void *settings, Pager *pager, Layout *layout, Error *error) {
    (void)settings;
    Arena *arena = pager->request->scope.arena;
    Vertical *vertical = ARENA_NEW(arena, Vertical, 1, error);
    Slice *headings = ARENA_NEW(arena, Slice, pager->query->column_count, error);
    if (!vertical || !headings) {
        return false;
    }
    *vertical = (Vertical){.query = pager->query, .headings = headings};
    *layout = (Layout){
        .context = vertical, .encode = encode_detail, .summarise = summarise, .spaces_items = true};
    return make_headings(vertical, arena, error);
}
