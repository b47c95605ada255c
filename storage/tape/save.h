/*
 * The stream of an ACCOUNT-SAVE or a FILE-SAVE.
 *
 * It is records, each led by a segment mark (_), with attribute marks (^) between the fields.
 * Numbers are hexadecimal, and a length has four digits, which are not relied on:
 *
 *     _D ^ level ^ file ^ length name ^ attributes...    a D pointer, which numbers a file
 *     _I file ^ frame ^ length id ^ attributes...        an item of that file
 *     _X letter                                          the end of a section
 *
 * XC ends an account and XX a save, so that what follows in the block is stale. Any other record
 * belongs to a binary item, whose bytes may be anything: reading goes on at the next sound heading.
 */
#ifndef STORAGE_TAPE_SAVE_H
#define STORAGE_TAPE_SAVE_H

#include "base/item.h"
#include "storage/tape/reader.h"

typedef enum SaveLevel {
    SAVE_SYSTEM,
    SAVE_ACCOUNT,
    SAVE_DICTIONARY,
    SAVE_DATA /* of the dictionary before it */
} SaveLevel;

typedef enum SaveRecordKind {
    SAVE_POINTER,
    SAVE_ITEM,
    SAVE_BINARY_ITEM,
    SAVE_END_OF_ACCOUNT, /* not every account has one before the next begins */
    SAVE_END_OF_FILE
} SaveRecordKind;

typedef struct SaveRecord {
    SaveRecordKind kind;
    SaveLevel level; /* of a pointer */
    uint32_t file;
    Item item; /* it lasts until the next record. Its id may be empty, but is otherwise sound */
} SaveRecord;

/* Reads the current file of a tape. Set `tape`, zero the rest, and release it at the end. */
typedef struct SaveReader {
    TapeReader *tape;
    Buffer text;
    char closing;   /* the letter of the X record that was read last; 0 after any other record */
    bool in_binary; /* the bytes up to the next sound heading are a binary item's */
} SaveReader;

bool save_starts(Slice bytes);

MUST_CHECK bool save_read(SaveReader *reader, SaveRecord *record, Error *error);

/* Whether the account that was being read is over. The record may begin the next. */
static inline bool save_ends_account(const SaveRecord *record) {
    return record->kind == SAVE_END_OF_ACCOUNT || record->kind == SAVE_END_OF_FILE ||
           (record->kind == SAVE_POINTER && record->level <= SAVE_ACCOUNT);
}

/* Whether the item stands for object code or a list, in a file that may hold such. */
bool save_is_binary_pointer(Item item);

void save_reader_release(SaveReader *reader);

#endif
