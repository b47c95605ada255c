/* TRANS and XLATE: an attribute of the items that a list of ids names in another file. */
#include "conv/itype/itype.h"

#define WHOLE_ITEM SIZE_MAX

typedef struct Trans {
    Slice file_name;
    size_t file;
    size_t amc;
    char action; /* for a missing item: X gives null, C the id and V an error */
} Trans;

static bool look_up(const Trans *trans, Evaluation *evaluation, Slice id, Slice *data,
                    Error *error) {
    Item item = {.id = id};
    bool found = false;
    if (id.length > 0 && id.length <= ITEM_ID_LIMIT &&
        !evaluation->read_item(evaluation->reader, trans->file, id, &item.body, &found, error)) {
        return false;
    }
    if (found) {
        *data = trans->amc == WHOLE_ITEM ? item.body : item_attribute(item, trans->amc);
        return true;
    }
    *data = trans->action == 'C' ? id : SLICE("");
    return trans->action != 'V' || id.length == 0 ||
           FAIL(error, "'%.*s' is not on file %.*s", SLICE_ARGS(id), SLICE_ARGS(trans->file_name));
}

/* Among several results each must stay one value, so its marks become subvalue marks. */
static void append_lowered(Buffer *out, Slice data) {
    for (size_t i = 0; i < data.length; i++) {
        buffer_append_byte(out, (char)(is_mark(data.data[i]) ? SUBVALUE_MARK : data.data[i]));
    }
}

static bool lower_marks(Evaluation *evaluation, Slice *data, Error *error) {
    Buffer *out = evaluation_begin_result(evaluation);
    return long_text_append(out, append_lowered, *data, &evaluation->watch, error) &&
           evaluation_end_result(evaluation, data, error);
}

static bool translate(const Frame *frame, const Cell *const *operands, Cell *result, Error *error) {
    Evaluation *evaluation = frame->evaluation;
    bool several = frame_operand(frame, frame->step, 0)->count > 1;
    Slice data;
    if (!cell_text(evaluation, operands[0], &data, error) ||
        !look_up(frame->step->form, evaluation, data, &data, error) ||
        (several && has_marks(data) && !lower_marks(evaluation, &data, error))) {
        return false;
    }
    *result = cell_of_text(data);
    return true;
}

static const Operation operation_trans = {.arity = 1, .each = translate, .uses = USES_FILE};

/* label: literal | name. These arguments are read once, and so cannot be expressions. */
static bool parse_label(Scanner *scanner, const char *what, Slice *label, Error *error) {
    scanner_skip_blanks(scanner);
    if (scanner_at_literal(scanner)) {
        return scanner_literal(scanner, label, error);
    }
    *label = itype_take_long_name(scanner);
    return label->length > 0 || scanner_expected(scanner, what, error);
}

/* file: ['DICT'] label. The DICT may also be inside the quotes. */
static bool parse_file(Scanner *scanner, Trans *trans, Error *error) {
    const CodeHost *host = scanner->host;
    Slice start = scanner->rest;
    bool dictionary = scanner_accept(scanner, "DICT ");
    Scanner name = {0};
    if (!parse_label(scanner, "a file name", &name.rest, error)) {
        return false;
    }
    dictionary = dictionary || scanner_accept(&name, "DICT ");
    trans->file_name = slice_trim(name.rest);
    if (!host->open_file) {
        return FAIL(error, "there is no account in which to find %.*s", SLICE_ARGS(name.rest));
    }
    if (!host->open_file(host->context, trans->file_name, dictionary, &trans->file, error)) {
        scanner->rest = start;
        return false;
    }
    return true;
}

/* attribute: a number, -1 for the whole item, or a name in the other file's dictionary */
static bool parse_attribute(Scanner *scanner, Trans *trans, Error *error) {
    const CodeHost *host = scanner->host;
    Slice label;
    if (!parse_label(scanner, "an attribute's number or name", &label, error)) {
        return false;
    }
    trans->amc = WHOLE_ITEM;
    if (slice_equal(label, SLICE("-1")) || slice_to_count(label, AMC_LIMIT, &trans->amc)) {
        return true;
    }
    if (!host->find_foreign_amc) {
        return FAIL(error, "there is no dictionary in which to find %.*s", SLICE_ARGS(label));
    }
    return host->find_foreign_amc(host->context, trans->file_name, label, &trans->amc, error);
}

/* action: [',' label] */
static bool parse_action(Scanner *scanner, Trans *trans, Error *error) {
    Slice label = SLICE("X");
    if (itype_accept(scanner, ",") && !parse_label(scanner, "X, C or V", &label, error)) {
        return false;
    }
    trans->action = (char)(label.length == 1 ? ascii_upper(label.data[0]) : 0);
    return slice_has(SLICE("XCV"), trans->action) ||
           FAIL(error, "the action must be X, C or V, not '%.*s'", SLICE_ARGS(label));
}

/* arguments: file ',' expression ',' attribute action ')' */
const Step *itype_trans(Parser *parser, Error *error) {
    Scanner *scanner = parser->scanner;
    Trans *trans = ARENA_NEW(scanner->host->arena, Trans, 1, error);
    scanner_skip_blanks(scanner);
    if (!trans || !parse_file(scanner, trans, error) || !itype_expect(scanner, ",", error)) {
        return NULL;
    }
    const Step *operands[OPERAND_LIMIT] = {itype_expression(parser, error)};
    Step *step = itype_apply(&parser->builder, &operation_trans, BY_VALUE, operands, error);
    if (!step || !itype_expect(scanner, ",", error) || !parse_attribute(scanner, trans, error) ||
        !parse_action(scanner, trans, error) || !itype_expect(scanner, ")", error)) {
        return NULL;
    }
    step->form = trans;
    step->may_hold_marks = true;
    return step;
}
