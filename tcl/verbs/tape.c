/* Attaching a tape and moving it. It moves by whole files. */
#include "tcl/verbs/tape.h"

#include "storage/tape/reader.h"
#include "tcl/verbs.h"

#include <limits.h>

bool verb_attach_volumes(const Request *request, const Word *words, size_t count, Tape *tape,
                         Error *error) {
    const OptionList *options = &request->words.options;
    if (options->has_number &&
        (options->number < LEAST_BLOCK_SIZE || options->number > GREATEST_BLOCK_SIZE)) {
        return FAIL_AT(error, options->source, "a block has %d to %d bytes", LEAST_BLOCK_SIZE,
                       GREATEST_BLOCK_SIZE);
    }
    Slice *paths = ARENA_NEW(request->scope.arena, Slice, count + 1, error);
    for (size_t i = 0; paths && i < count; i++) {
        if (words[i].kind == WORD_BARE) {
            error_set(error, 0, "the path of a tape image goes in quotes");
            error_hint(error, "for example %.*s ... \"orders.tap\" (4000), with its block size",
                       SLICE_ARGS(request->verb));
            return error_at(error, words[i].source);
        }
        paths[i] = words[i].text;
    }
    if (!paths ||
        !(count > 0 ? tape_attach(tape, paths, count, error) : tape_check_attached(tape, error))) {
        return false;
    }
    tape->block_size = options->has_number ? options->number : tape->block_size;
    return true;
}

bool verb_t_att(Request *request, Error *error) {
    request_check_options(request, "#");
    return verb_attach_volumes(request, request->words.words, request->words.count, request->tape,
                               error) &&
           request_say(request, 90, error, "TAPE ATTACHED");
}

bool verb_t_det(Request *request, Error *error) {
    request_check_options(request, "");
    if (!verb_expect_end(request, 0, error)) {
        return false;
    }
    tape_detach(request->tape);
    return true;
}

bool verb_t_rew(Request *request, Error *error) {
    request_check_options(request, "");
    request->tape->reached = 0;
    return verb_expect_end(request, 0, error) && tape_check_attached(request->tape, error);
}

/* "T-FWD", "T-FWD 2" or "T-FWD (2)" */
static bool read_distance(const Request *request, size_t *files, Error *error) {
    const Words *words = &request->words;
    request_check_options(request, words->count > 0 ? "" : "#");
    *files = words->options.has_number ? size_min(words->options.number, INT_MAX) : 1;
    if (words->count > 0 && !slice_to_count(words->words[0].text, INT_MAX, files)) {
        return FAIL_AT(error, words->words[0].source, "%.*s takes a number of files",
                       SLICE_ARGS(request->verb));
    }
    return verb_expect_end(request, 1, error) && tape_check_attached(request->tape, error);
}

bool verb_t_fwd(Request *request, Error *error) {
    Tape *tape = request->tape;
    size_t files = 0;
    if (!read_distance(request, &files, error)) {
        return false;
    }
    tape->reached = tape->position + files;
    TapeReader reader;
    bool ok = tape_reader_open(&reader, tape, &request->watch, error) &&
              tape_reader_seek(&reader, tape->reached, error) &&
              tape_reader_end_file(&reader, error);
    tape_reader_close(&reader);
    return ok;
}

bool verb_t_bck(Request *request, Error *error) {
    Tape *tape = request->tape;
    size_t files = 0;
    if (!read_distance(request, &files, error)) {
        return false;
    }
    if (files > tape->position) {
        return FAIL(error, "the tape is at file %zu, and cannot go back %zu", tape->position + 1,
                    files);
    }
    tape->reached = tape->position - files;
    return true;
}
