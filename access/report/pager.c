#include "access/report/pager.h"

#include "access/report/line.h"
#include "base/text.h"

enum {
    FLUSH_SIZE = 64 << 10,
    PAGE_NUMBER_WIDTH = 4
};

static void append_piece(const Pager *pager, const Piece *piece, Buffer *out) {
    const File *file = &pager->query->file;
    switch (piece->kind) {
    case PIECE_TEXT:
        buffer_append(out, piece->text);
        break;
    case 'B':
        text_append_flat(out, buffer_slice(&pager->break_value));
        break;
    case 'D':
        moment_write_date(out, pager->request->scope.now);
        break;
    case 'F':
        buffer_append(out, file->name);
        break;
    case 'I':
        buffer_append(out, buffer_slice(&pager->item_id));
        break;
    case 'P':
        buffer_printf(out, "%*zu", piece->has_width ? (int)piece->width : PAGE_NUMBER_WIDTH,
                      pager->page_number);
        break;
    case PIECE_PAGE_LEFT:
        buffer_printf(out, "%-*zu", piece->has_width ? (int)piece->width : PAGE_NUMBER_WIDTH,
                      pager->page_number);
        break;
    case 'T':
        moment_write(out, pager->request->scope.now);
        break;
    default:
        break;
    }
}

/* Takes the pieces up to an 'L', or to the end. */
static const Piece *append_caption_line(const Pager *pager, const Piece *piece, const Piece *end,
                                        Buffer *out) {
    Buffer text = {0};
    bool centred = false;
    for (; piece < end && piece->kind != 'L'; piece++) {
        size_t start = text.length;
        append_piece(pager, piece, &text);
        size_t width = text_width(slice_drop(buffer_slice(&text), start));
        buffer_append_repeated(&text, ' ', piece->width - size_min(width, piece->width));
        centred = centred || piece->kind == 'C';
    }
    size_t spare = pager->size.width - size_min(text_width(buffer_slice(&text)), pager->size.width);
    Line line = line_begin(out);
    line_place(&line, (Field){.start = centred ? spare / 2 : 0}, buffer_slice(&text));
    line_end(&line);
    out->failed = out->failed || text.failed;
    buffer_release(&text);
    return piece;
}

static void append_caption(const Pager *pager, const Caption *caption, Buffer *out) {
    const Piece *end = caption->pieces + caption->count;
    const Piece *piece = append_caption_line(pager, caption->pieces, end, out);
    while (piece < end) {
        piece = append_caption_line(pager, piece + 1, end, out);
    }
}

static void append_standard_heading(const Pager *pager, Buffer *out) {
    Buffer text = {0};
    Line line = line_begin(out);
    buffer_printf(&text, "PAGE %*zu", PAGE_NUMBER_WIDTH, pager->page_number);
    line_place(&line, (Field){0}, buffer_slice(&text));
    buffer_reset(&text);
    moment_write(&text, pager->request->scope.now);
    line_place(&line, (Field){0, pager->size.width, true}, buffer_slice(&text));
    line_end(&line);
    buffer_append_byte(out, '\n');
    out->failed = out->failed || text.failed;
    buffer_release(&text);
}

static size_t room_left(const Pager *pager) {
    return pager->size.depth - size_min(pager->lines + pager->footing_lines, pager->size.depth);
}

static bool end_page(Pager *pager, Error *error) {
    if (pager->footing.is_given) {
        buffer_append_repeated(&pager->pending, '\n', room_left(pager));
        buffer_append(&pager->pending, buffer_slice(&pager->next_footing));
    }
    return buffer_check(&pager->next_footing, error) &&
           request_flush(pager->request, &pager->pending, error);
}

static bool begin_page(Pager *pager, Error *error) {
    if (pager->has_page && !(end_page(pager, error) && request_turn_page(pager->request, error))) {
        return false;
    }
    pager->page_number = pager->owes_renumbering ? 1 : pager->page_number + 1;
    pager->has_page = true;
    pager->owes_blank = pager->owes_eject = pager->owes_renumbering = false;

    bool bare = query_has(pager->query, KEYWORD_COL_HDR_SUPP);
    if (pager->heading.is_given) {
        append_caption(pager, &pager->heading, &pager->pending);
    } else if (!bare && !query_has(pager->query, KEYWORD_HDR_SUPP)) {
        append_standard_heading(pager, &pager->pending);
    }
    if (!bare && !query_has(pager->query, KEYWORD_COL_SUPP) && pager->column_headings.length > 0) {
        buffer_append(&pager->pending, pager->column_headings);
        buffer_append_byte(&pager->pending, '\n');
    }
    const HeadingWriter *own = &pager->own_heading;
    if (own->append && !own->append(own->context, &pager->pending, error)) {
        return false;
    }
    pager->lines = pager->body_start = slice_count(buffer_slice(&pager->pending), '\n');

    buffer_reset(&pager->next_footing);
    append_caption(pager, &pager->footing, &pager->next_footing);
    pager->footing_lines =
        pager->footing.is_given ? slice_count(buffer_slice(&pager->next_footing), '\n') : 0;
    return buffer_check(&pager->break_value, error) && buffer_check(&pager->item_id, error);
}

static bool needs_new_page(const Pager *pager, size_t count, Placement placement) {
    if (!pager->has_page || pager->owes_eject) {
        return true;
    }
    size_t room_when_new = room_left(pager) + (pager->lines - pager->body_start);
    size_t wanted = (count <= room_when_new ? count : 1) + pager->owes_blank;
    return pager->size.paged && placement == PLACE_TOGETHER && wanted > room_left(pager) &&
           pager->lines > pager->body_start;
}

/* The first lines of a text. */
static Slice take_lines(Slice text, size_t count) {
    size_t length = 0;
    for (; count > 0 && length < text.length; count--) {
        length += slice_find(slice_drop(text, length), '\n') + 1;
    }
    return slice_take(text, length);
}

bool pager_print(Pager *pager, Slice lines, Placement placement, Error *error) {
    size_t count = pager->size.paged ? slice_count(lines, '\n') : 0;
    while (lines.length > 0) {
        if (needs_new_page(pager, count, placement) && !begin_page(pager, error)) {
            return false;
        }
        if (pager->owes_blank) {
            buffer_append_byte(&pager->pending, '\n');
            pager->lines++;
            pager->owes_blank = false;
        }
        size_t fitting = placement == PLACE_THIS_PAGE ? count : size_max(room_left(pager), 1);
        Slice part = count <= fitting ? lines : take_lines(lines, fitting);
        buffer_append(&pager->pending, part);
        lines = slice_drop(lines, part.length);
        pager->lines += size_min(count, fitting);
        count -= size_min(count, fitting);
    }
    return pager->pending.length < FLUSH_SIZE ||
           request_flush(pager->request, &pager->pending, error);
}

bool pager_spell_caption(const Request *request, const Query *query, Slice text, Slice *lines,
                         Error *error) {
    Pager pager = {.request = request, .query = query, .page_number = 1};
    if (!caption_compile(text, CAPTION_PAGE, request->scope.arena, &pager.heading, error)) {
        return false;
    }
    append_caption(&pager, &pager.heading, &pager.pending);
    bool ok = arena_adopt(request->scope.arena, &pager.pending, lines, error);
    pager_release(&pager);
    return ok;
}

bool pager_shows(const Pager *pager, char option) {
    return caption_has(&pager->heading, option) || caption_has(&pager->footing, option);
}

bool pager_open(Pager *pager, const Request *request, const Query *query, Error *error) {
    *pager = (Pager){.request = request, .query = query};
    Arena *arena = request->scope.arena;
    if (!caption_compile(query->heading, CAPTION_PAGE, arena, &pager->heading, error) ||
        !caption_compile(query->footing, CAPTION_PAGE, arena, &pager->footing, error)) {
        return false;
    }
    Routing routing = {.printer = query_has(query, KEYWORD_LPTR),
                       .no_pause = query_has(query, KEYWORD_NOPAGE) || pager_shows(pager, 'N')};
    if (!request_route(request, routing, &pager->size, error)) {
        return false;
    }
    pager->size.paged = pager->size.paged || pager->heading.is_given || pager->footing.is_given;
    return true;
}

bool pager_finish(Pager *pager, Error *error) {
    return !pager->has_page || end_page(pager, error);
}

void pager_release(Pager *pager) {
    buffer_release(&pager->break_value);
    buffer_release(&pager->item_id);
    buffer_release(&pager->pending);
    buffer_release(&pager->next_footing);
}
