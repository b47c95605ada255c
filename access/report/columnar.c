/* The columnar listing. */
#include "access/report/layout.h"
#include "base/text.h"

#include "access/report/flow.h"
#include "access/report/line.h"

#include <stdio.h>

/* A column as it is printed. */
typedef struct Slot {
    Column column;
    const Column *original; /* NULL for the level and the item-id */
    Field field;
    bool folds;
    bool is_level;
} Slot;

typedef struct Columnar {
    const Query *query;
    Slot *slots;
    size_t count;
    size_t width;
    bool has_limiters;
} Columnar;

/* Takes what fits on one line. T folds at a blank where there is one. */
static Slice take_fold(const Slot *slot, Slice *text) {
    Slice part = text_fit(*text, slot->field.width);
    part = part.length > 0 ? part : text_first(*text).bytes;
    bool at_blanks = slot->column.definition->justification == JUSTIFY_TEXT;
    for (size_t end = part.length; at_blanks && part.length < text->length && end > 0; end--) {
        if (text->data[end] == ' ') {
            part.length = end;
            break;
        }
    }
    *text = slice_drop(*text, part.length);
    while (at_blanks && slice_starts_with(*text, SLICE(" "))) {
        *text = slice_drop(*text, 1);
    }
    return part;
}

/* Returns whether any subvalue has more to fold. */
static bool append_line(const Columnar *columnar, Flow *flows, Buffer *out) {
    Line line = line_begin(out);
    bool has_more = false;
    for (size_t i = 0; i < columnar->count; i++) {
        const Slot *slot = &columnar->slots[i];
        Slice *text = &flows[i].text;
        /* A long text is not measured whole for each of its lines. */
        bool is_long = slot->folds && text->length > slot->field.width;
        Slice part = is_long ? take_fold(slot, text) : *text;
        text->length = is_long ? text->length : 0;
        line_place(&line, slot->field, part);
        has_more = has_more || text->length > 0;
    }
    line_end(&line);
    return has_more;
}

static bool slot_text(const Slot *slot, Row *row, Slice *text, Error *error) {
    if (slot->is_level) {
        char digits[24];
        (void)snprintf(digits, sizeof digits, "%zu", row->level);
        *text = slice_of(digits);
        return arena_keep(&row_evaluation(row)->scratch, text, error);
    }
    *text = SLICE("");
    return (slot->original && slot->column.definition->width == 0) ||
           column_text(slot->original ? slot->original : &slot->column, row, text, error);
}

static bool encode_detail(const void *context, Row *row, Buffer *out, Error *error) {
    const Columnar *columnar = context;
    Flow *flows =
        arena_allocate(&row_evaluation(row)->scratch, columnar->count * sizeof *flows, error);
    for (size_t i = 0; flows && i < columnar->count; i++) {
        Slice text;
        if (!slot_text(&columnar->slots[i], row, &text, error)) {
            return false;
        }
        flow_init(&flows[i], text);
    }
    size_t start = out->length;
    for (bool more = flows != NULL; more;) {
        size_t line_start = out->length;
        more = append_line(columnar, flows, out) || flows_advance(flows, columnar->count);
        if (columnar->has_limiters && out->length == line_start + 1 &&
            (more || line_start > start)) {
            out->length = line_start; /* all that stood on it is hidden */
        }
        if (more && !watch_check(&row_evaluation(row)->watch, error)) {
            return false;
        }
    }
    return flows != NULL;
}

static void append_underline(const Columnar *columnar, char rule, Buffer *out) {
    Line line = line_begin(out);
    for (const Slot *slot = columnar->slots; slot < columnar->slots + columnar->count; slot++) {
        if (slot->column.role == COLUMN_TOTAL && slot->field.width > 0) {
            buffer_append_repeated(out, ' ', slot->field.start - line.used);
            buffer_append_repeated(out, rule, slot->field.width);
            line.used = slot->field.start + slot->field.width;
        }
    }
    line_end(&line);
}

/* A label that would push the next total out of its column starts further left instead. */
static Field label_field(const Columnar *columnar, const Slot *slot, Slice label) {
    const Slot *end = columnar->slots + columnar->count;
    const Slot *total = slot;
    while (total < end && total->column.role != COLUMN_TOTAL) {
        total++;
    }
    if (total == end || slot->field.right_justified || slot->field.width == 0 ||
        slot->field.start + text_width(label) < total->field.start) {
        return slot->field;
    }
    return (Field){.width = total->field.start - 1, .right_justified = true};
}

static void summarise(const void *context, const SummaryLine *summary, Buffer *out) {
    const Columnar *columnar = context;
    if (summary->underline) {
        append_underline(columnar, summary->underline, out);
    }
    Buffer total = {0};
    Line line = line_begin(out);
    if (!summary->cause) {
        line_place(&line, (Field){0}, summary->label);
    }
    for (const Slot *slot = columnar->slots; slot < columnar->slots + columnar->count; slot++) {
        if (slot->column.role == COLUMN_TOTAL) {
            buffer_reset(&total);
            text_append_flat(&total, summary->texts[slot->original - columnar->query->columns]);
            line_place(&line, slot->field, buffer_slice(&total));
        } else if (summary->cause && slot->original == summary->cause) {
            line_place(&line, label_field(columnar, slot, summary->label), summary->label);
        }
    }
    line_end(&line);
    out->failed = out->failed || total.failed;
    buffer_release(&total);
}

static size_t heading_width(Slice heading) {
    size_t width = 0;
    Fields lines = fields_of(heading, VALUE_MARK);
    for (Slice line; fields_next(&lines, &line);) {
        width = size_max(width, text_width(line));
    }
    return width;
}

static Slot *add_slot(Columnar *columnar, Column column) {
    const Definition *definition = column.definition;
    size_t width = size_max(definition->width, heading_width(definition->heading));
    size_t start = columnar->width + (columnar->width > 0);
    columnar->width = width > 0 ? start + width : columnar->width;
    Slot *slot = &columnar->slots[columnar->count++];
    *slot = (Slot){.column = column,
                   .field = {start, width, definition->justification == JUSTIFY_RIGHT}};
    return slot;
}

static void add_slots(Columnar *columnar) {
    static const Definition level = {
        .heading = {"LEVEL", 5}, .justification = JUSTIFY_RIGHT, .width = 5};
    const Query *query = columnar->query;
    if (query->sublist_amc > 0) {
        add_slot(columnar, (Column){.definition = &level})->is_level = true;
    }
    if (!query_has(query, KEYWORD_ID_SUPP)) {
        (void)add_slot(columnar, (Column){.definition = query->id});
    }
    for (const Column *column = query->columns; column < query->columns + query->column_count;
         column++) {
        if (column->role != COLUMN_PLAIN || !query_has(query, KEYWORD_DET_SUPP)) {
            Slot *slot = add_slot(columnar, *column);
            Justification justification = column->definition->justification;
            slot->original = column;
            slot->folds = justification == JUSTIFY_LEFT || justification == JUSTIFY_TEXT;
            columnar->has_limiters = columnar->has_limiters || column->limiter.count > 0;
        }
    }
}

/* Returns whether any heading has a line after this one. */
static bool append_heading_line(const Columnar *columnar, size_t number, Buffer *out) {
    Line line = line_begin(out);
    bool has_more = false;
    for (const Slot *slot = columnar->slots; slot < columnar->slots + columnar->count; slot++) {
        Slice heading = slot->column.definition->heading;
        size_t lines = slice_count(heading, VALUE_MARK) + 1;
        if (number <= lines && slot->field.width > 0) {
            Slice text = slice_field(heading, VALUE_MARK, number);
            buffer_append_repeated(out, ' ', slot->field.start - line.used);
            buffer_append(out, text);
            buffer_append_repeated(out, '.', slot->field.width - text_width(text));
            line.used = slot->field.start + slot->field.width;
        }
        has_more = has_more || number < lines;
    }
    line_end(&line);
    return has_more;
}

/* An asterisk marks each column that depends on another of the listing. */
static void append_dependency_line(const Columnar *columnar, Buffer *out) {
    Line line = line_begin(out);
    for (const Slot *slot = columnar->slots; slot < columnar->slots + columnar->count; slot++) {
        if (slot->column.controller && slot->field.width > 0 &&
            slot->column.definition->structure == STRUCTURE_DEPENDENT) {
            line_place(&line, (Field){.start = slot->field.start}, SLICE("*"));
        }
    }
    if (line.used > 0) {
        line_end(&line);
    }
}

static bool make_headings(const Columnar *columnar, Pager *pager, Error *error) {
    Buffer headings = {0};
    for (size_t number = 1;
         columnar->width > 0 && append_heading_line(columnar, number, &headings);) {
        number++;
    }
    if (!query_has(columnar->query, KEYWORD_DET_SUPP)) {
        append_dependency_line(columnar, &headings);
    }
    return arena_adopt(pager->request->scope.arena, &headings, &pager->column_headings, error);
}

bool layout_listing(void *settings, Pager *pager, Layout *layout, Error *error) {
    Arena *arena = pager->request->scope.arena;
    Columnar *columnar = ARENA_NEW(arena, Columnar, 1, error);
    Slot *slots = ARENA_NEW(arena, Slot, pager->query->column_count + 2, error);
    if (!columnar || !slots) {
        return false;
    }
    *columnar = (Columnar){.query = pager->query, .slots = slots};
    add_slots(columnar);
    if (columnar->width > pager->size.width || query_has(pager->query, KEYWORD_VERTICALLY)) {
        return layout_vertical(settings, pager, layout, error);
    }
    *layout = (Layout){.context = columnar, .encode = encode_detail, .summarise = summarise};
    return make_headings(columnar, pager, error);
}
