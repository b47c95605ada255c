/* HTML: one page that needs nothing else, with a table whose head repeats on each printed page. */
#include "access/formats/format.h"
#include "access/formats/grid.h"
#include "access/formats/plain.h"
#include "access/report/pager.h"
#include "base/marks.h"

enum {
    PORTRAIT_WIDTH = 110, /* characters that fit across an upright page */
    CELL_PADDING = 2
};

static const char style[] =
    "body { font: 14px/1.35 system-ui, sans-serif; color: #1b1f24; background: #fff; margin: 2em }\n"
    "h1 { font-size: 1.4em; margin: 0 }\n"
    "header p, footer { color: #57606a; margin: .3em 0 1.2em }\n"
    "footer { margin-top: 1.2em }\n"
    "table { border-collapse: collapse; font-variant-numeric: tabular-nums }\n"
    "th, td { padding: .2em .7em; text-align: left; vertical-align: top; white-space: pre-wrap }\n"
    "th { position: sticky; top: 0; background: #fff; vertical-align: bottom;\n"
    "     box-shadow: inset 0 -2px #1b1f24 }\n"
    ".r { text-align: right }\n"
    "td.r { white-space: pre }\n"
    "tbody + tbody { border-top: 1px solid #e1e4e8 }\n"
    "tbody.break, tbody.total { font-weight: bold; background: #eef1f5;\n"
    "     border-top: 1px solid #1b1f24; border-bottom: 1px solid #1b1f24 }\n"
    "tbody.total { border-top: 3px double #1b1f24 }\n"
    "@page { margin: 15mm; @bottom-right { content: counter(page); font: 8pt sans-serif } }\n"
    "@media print {\n"
    "  body { font-size: 8pt; margin: 0; print-color-adjust: exact }\n"
    "  th, td { padding: .15em .5em }\n"
    "  th { position: static; box-shadow: none; background: #d8dde4 }\n"
    "  tbody { break-inside: avoid }\n"
    "  tbody.break, tbody.total { break-before: avoid }\n"
    "}\n";

typedef struct Html {
    Slice footing; /* its lines */
} Html;

static const char *entity_of(char byte) {
    switch (byte) {
    case '&':
        return "&amp;";
    case '<':
        return "&lt;";
    case '>':
        return "&gt;";
    case '"':
        return "&quot;";
    case '\n':
    case SUBVALUE_MARK:
        return "<br>";
    default:
        return NULL;
    }
}

static void append_text(Slice text, Buffer *out) {
    size_t start = 0;
    for (size_t i = 0; i < text.length; i++) {
        const char *entity = entity_of(text.data[i]);
        if (entity) {
            plain_append_unicode(out, slice_drop(slice_take(text, i), start));
            buffer_append(out, slice_of(entity));
            start = i + 1;
        }
    }
    plain_append_unicode(out, slice_drop(text, start));
}

static void append_element(const char *opening, Slice text, const char *closing, Buffer *out) {
    buffer_append(out, slice_of(opening));
    append_text(text, out);
    buffer_append(out, slice_of(closing));
}

/* Without the blank lines at either end, which are for spacing a printed page. */
static bool spell_caption(const Dataset *dataset, Slice text, Slice *lines, Error *error) {
    if (!pager_spell_caption(dataset->request, dataset->query, text, lines, error)) {
        return false;
    }
    while (slice_starts_with(*lines, SLICE("\n"))) {
        *lines = slice_drop(*lines, 1);
    }
    while (slice_ends_with(*lines, SLICE("\n"))) {
        lines->length--;
    }
    return true;
}

static void append_header(const Dataset *dataset, Slice heading, Buffer *out) {
    const Query *query = dataset->query;
    if (heading.length > 0) {
        append_element("<header><h1>", heading, "</h1><p></p></header>\n", out);
    } else if (!query_has(query, KEYWORD_HDR_SUPP) && !query_has(query, KEYWORD_COL_HDR_SUPP)) {
        append_element("<header><h1>", query->file.name, "</h1><p>", out);
        moment_write_time(out, dataset->request->scope.now);
        buffer_append_byte(out, ' ');
        moment_write_date(out, dataset->request->scope.now);
        buffer_append(out, SLICE("</p></header>\n"));
    }
}

static bool is_wide(const Dataset *dataset) {
    size_t width = 0;
    for (size_t i = 0; i < dataset->all.count; i++) {
        const DataField *field = dataset->all.fields[i];
        size_t own = field->column ? field->column->definition->width : 0;
        width += size_max(own, field->heading.length) + CELL_PADDING;
    }
    return width > PORTRAIT_WIDTH;
}

static bool begin(Writing *writing, Error *error) {
    const Dataset *dataset = writing->dataset;
    const Query *query = dataset->query;
    Buffer *out = &writing->destination->pending;
    Slice heading;
    if (!spell_caption(dataset, query->heading, &heading, error) ||
        !spell_caption(dataset, query->footing, &((Html *)writing->state)->footing, error)) {
        return false;
    }
    append_element("<!DOCTYPE html>\n<html>\n<head>\n<meta charset=\"utf-8\">\n"
                   "<meta name=\"viewport\" content=\"width=device-width\">\n<title>",
                   heading.length > 0 ? slice_field(heading, '\n', 1) : query->file.name,
                   "</title>\n", out);
    buffer_printf(out, "<style>\n%s%s</style>\n</head>\n<body>\n", style,
                  is_wide(dataset) ? "@page { size: landscape }\n" : "");
    append_header(dataset, heading, out);
    buffer_append(out, SLICE("<table>\n"));
    if (query_has_header(query)) {
        buffer_append(out, SLICE("<thead><tr>"));
        for (size_t i = 0; i < dataset->all.count; i++) {
            const DataField *field = dataset->all.fields[i];
            append_element(field->is_right ? "<th class=\"r\">" : "<th>", field->heading, "</th>",
                           out);
        }
        buffer_append(out, SLICE("</tr></thead>\n"));
    }
    return true;
}

/* An item's lines are a body of their own, so that a page does not part them. */
static void encode(const Writing *writing, const DataRow *row, Buffer *out) {
    static const char *const openings[] = {[ROW_DATA] = "<tbody>",
                                           [ROW_BREAK] = "<tbody class=\"break\">",
                                           [ROW_GRAND_TOTAL] = "<tbody class=\"total\">"};
    FieldList all = writing->dataset->all;
    buffer_append(out, slice_of(openings[row->kind]));
    for (Grid grid = grid_of(row, all, 0); grid_next(&grid);) {
        buffer_append(out, SLICE("<tr>"));
        for (size_t i = 0; i < all.count; i++) {
            append_element(all.fields[i]->is_right ? "<td class=\"r\">" : "<td>",
                           grid.cursors[i].cell, "</td>", out);
        }
        buffer_append(out, SLICE("</tr>"));
    }
    buffer_append(out, SLICE("</tbody>\n"));
}

static bool end(Writing *writing, Error *error) {
    const Html *html = writing->state;
    Buffer *out = &writing->destination->pending;
    buffer_append(out, SLICE("</table>\n"));
    if (html->footing.length > 0) {
        append_element("<footer>", html->footing, "</footer>\n", out);
    }
    return destination_write(writing->destination, SLICE("</body>\n</html>\n"), error);
}

const DataFormat html_format = {
    .state_size = sizeof(Html),
    .begin = begin,
    .encode = encode,
    .end = end,
    .shows_breaks = true,
    .shows_captions = true,
};
