#include "access/positioned/press.h"

#include "access/report/line.h"
#include "base/text.h"

enum {
    USUAL_DEPTH = 60
};

static void append_date(const Press *press, int day, const char *joint, Buffer *out) {
    Date date = calendar_date(day);
    bool day_first = dictionary_host(press->program->members->dictionary)->settings.day_first;
    buffer_printf(out, "%02d%s%02d%s%02d", day_first ? date.day : date.month, joint,
                  day_first ? date.month : date.day, joint, date.year % 100);
}

/* A mask would make nothing of a day's number, so it is given the date as QUERY's users held it. */
static void append_item(const Press *press, const Order *order, Buffer *out) {
    Slice value = press->figures.values[order->element.index];
    int64_t day = 0;
    if (order->mask &&
        chain_type(order->element.column.definition->conversion).kind == VALUE_DATE &&
        integer_read(value, &day) && day >= CALENDAR_FIRST_DAY && day <= CALENDAR_LAST_DAY) {
        append_date(press, (int)day, "", out);
    } else {
        text_append_flat(out, value);
    }
}

/* A real number keeps its point for a mask's sake. */
static bool append_number(Number number, bool for_mask, Buffer *out, Error *error) {
    Decimal value = decimal_trim(number.value);
    if (for_mask && number.is_real && value.scale == 0 &&
        !decimal_rescale(&value, 1, ROUND_TRUNCATE, error)) {
        return false;
    }
    decimal_write(out, value);
    return true;
}

static bool append_total(const Press *press, const Order *order, Buffer *out, Error *error) {
    if (!order->mask) {
        text_append_flat(out, press->figures.total_texts[order->element.index]);
        return true;
    }
    const Total *total = &press->figures.totals[order->element.index];
    Aggregate aggregate = order->element.column.aggregate;
    Number number = {total->number, total->number.scale > 0};
    Decimal count = {total->count, 0};
    if (aggregate == AGGREGATE_COUNT) {
        number = (Number){count, false};
    } else if (aggregate == AGGREGATE_AVERAGE) {
        int places = number.is_real ? (int)order->mask->decimals : 0;
        if (!decimal_divide(total->number, count, places + 1, &number.value, error) ||
            !decimal_rescale(&number.value, places, ROUND_HALF_AWAY, error)) {
            return false;
        }
    }
    return append_number(number, true, out, error);
}

static bool append_element(const Press *press, const Order *order, Buffer *out, Error *error) {
    const Element *element = &order->element;
    Moment now = press->pager.request->scope.now;
    switch (element->kind) {
    case ELEMENT_ITEM:
        if (order->is_total) {
            return append_total(press, order, out, error);
        }
        append_item(press, order, out);
        break;
    case ELEMENT_LITERAL:
        buffer_append(out, element->text);
        break;
    case ELEMENT_REGISTER:
        return append_number(press->figures.registers[element->index], order->mask != NULL, out,
                             error);
    case ELEMENT_DATE:
        append_date(press, now.day, order->mask ? "" : "/", out);
        break;
    case ELEMENT_TIME:
        moment_write_time(out, now);
        break;
    case ELEMENT_PAGE: /* the first line of a page is made before the page is begun */
        buffer_append_number(
            out, press->pager.page_number + (!press->pager.has_page || press->pager.owes_eject), 1);
        break;
    }
    return true;
}

static bool is_left_justified(const Order *order) {
    return order->element.kind == ELEMENT_ITEM && !order->is_total &&
           order->element.column.definition->justification != JUSTIFY_RIGHT;
}

/* The text lasts until the next field is made. */
static bool make_field(Press *press, const Order *order, Slice *text, Error *error) {
    buffer_reset(&press->digits);
    buffer_reset(&press->field);
    if (!append_element(press, order, &press->digits, error) ||
        !buffer_check(&press->digits, error)) {
        return false;
    }
    *text = buffer_slice(&press->digits);
    if (order->mask) {
        bool from_right = !is_left_justified(order) && order->element.kind != ELEMENT_LITERAL;
        if (!edit_text(order->mask, *text, from_right, &press->field, error)) {
            return false;
        }
    } else if (order->drops_zeros) {
        edit_drop_zeros(*text, &press->field);
    } else {
        return true;
    }
    *text = buffer_slice(&press->field);
    return buffer_check(&press->field, error);
}

/* The blanks at a field's ends place it, but take no room from its neighbours. */
static void place_field(Line *line, const Order *order, Slice text) {
    size_t width = text_width(text);
    if (!order->mask && is_left_justified(order) && order->element.column.definition->width > 0) {
        width = order->element.column.definition->width;
    }
    Slice inner = slice_trim(text);
    if (inner.length == 0) {
        return;
    }
    size_t start = order->position + (size_t)(inner.data - text.data);
    start -= size_min(width, start);
    if (start < line->used) {
        start = line->used + !slice_ends_with(buffer_slice(line->out), SLICE(" "));
    }
    buffer_append_repeated(line->out, ' ', start - line->used);
    buffer_append(line->out, inner);
    line->used = start + text_width(inner);
    if (line->used > order->position) { /* it has run on, and must not seem part of the next */
        buffer_append_byte(line->out, ' ');
        line->used++;
    }
}

static bool append_line(Press *press, const PrintLine *fields, Buffer *out, Error *error) {
    Line line = line_begin(out);
    for (size_t i = 0; i < fields->count; i++) {
        Slice text;
        if (!make_field(press, fields->fields[i], &text, error)) {
            return in_statement(fields->fields[i]->written, error);
        }
        place_field(&line, fields->fields[i], text);
    }
    line_end(&line);
    return buffer_check(out, error);
}

static bool append_heading(void *context, Buffer *out, Error *error) {
    Press *press = context;
    const Block *heading = &press->program->heading;
    for (const PrintLine *line = heading->lines; line < heading->lines + heading->count; line++) {
        buffer_append_repeated(out, '\n', line->spacing.before);
        if (!append_line(press, line, out, error)) {
            return false;
        }
        buffer_append_repeated(out, '\n', line->spacing.after);
    }
    return true;
}

static void eject(Press *press) {
    press->pager.owes_eject = press->pager.has_page;
    press->owed_blanks = 0;
}

static bool lacks_room(const Press *press, size_t lines) {
    const Pager *pager = &press->pager;
    return pager->size.paged && pager->has_page && !pager->owes_eject &&
           pager->lines + press->owed_blanks + lines > pager->size.depth;
}

static bool print_line(Press *press, const PrintLine *line, Error *error) {
    bool may_skip = !press->program->controls[CONTROL_NOPAGE];
    if (line->spacing.skips_before && may_skip) {
        eject(press);
    }
    press->owed_blanks += line->spacing.before;
    if (lacks_room(press, 1)) {
        eject(press);
    }
    buffer_reset(&press->lines);
    buffer_append_repeated(&press->lines, '\n', press->owed_blanks);
    if (!append_line(press, line, &press->lines, error) ||
        !pager_print(&press->pager, buffer_slice(&press->lines), PLACE_TOGETHER, error)) {
        return false;
    }
    press->owed_blanks = line->spacing.after;
    if (line->spacing.skips_after && may_skip) {
        eject(press);
    }
    return true;
}

bool press_print(Press *press, const Block *block, bool together, Error *error) {
    size_t height = 0;
    for (size_t i = 0; together && i < block->count; i++) {
        height +=
            (i > 0 ? block->lines[i - 1].spacing.after : 0) + block->lines[i].spacing.before + 1;
    }
    if (height > 0 && lacks_room(press, height)) {
        eject(press);
    }
    bool ok = true;
    for (size_t i = 0; ok && i < block->count; i++) {
        ok = print_line(press, &block->lines[i], error);
    }
    return ok;
}

/* Headers ask for pages, as HEADING does. */
static void choose_page(const Program *program, PageSize *size) {
    if (program->has_depth || (!size->paged && program->heading.count > 0)) {
        size->depth = program->has_depth ? program->depth : USUAL_DEPTH;
        size->paged = size->depth > 0;
    }
    size->paged = size->paged && !program->controls[CONTROL_NOPAGE];
}

bool press_open(Press *press, const Program *program, Execution *execution, Error *error) {
    Slice *places = execution->query.keywords;
    const Slice implied = execution->request->verb;
    places[KEYWORD_HDR_SUPP] = implied;
    places[KEYWORD_LPTR] = program->controls[CONTROL_LP] ? implied : (Slice){0};
    places[KEYWORD_NOPAGE] = program->controls[CONTROL_PAUSE] ? (Slice){0} : implied;
    *press = (Press){.program = program};
    if (!pager_open(&press->pager, execution->request, &execution->query, error)) {
        return false;
    }
    choose_page(program, &press->pager.size);
    press->pager.own_heading = (HeadingWriter){press, append_heading};
    return true;
}

bool press_finish(Press *press, const Execution *execution, Error *error) {
    if (execution->row_count == 0) {
        return request_say_none(execution->request, error);
    }
    if (!press->pager.has_page && !pager_print(&press->pager, SLICE("\n"), PLACE_TOGETHER, error)) {
        return false; /* a report of headers alone */
    }
    return pager_finish(&press->pager, error);
}

void press_release(Press *press) {
    pager_release(&press->pager);
    buffer_release(&press->field);
    buffer_release(&press->digits);
    buffer_release(&press->lines);
}
