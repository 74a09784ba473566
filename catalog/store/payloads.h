/* Packs of refutations. One refutation is too small to compress, so some dozens share a zstd frame,
 * and a record names its pack and its slot. Internal to catalog/; knows no LMDB. */
#pragma once

#include "catalog/store/record.h"

enum { SLOT_BITS = 8 };

typedef struct payload_codec payload_codec;

payload_codec *payload_codec_new(void);
void payload_codec_free(payload_codec *codec);

/* Empties the pack being written, and the cache, whose packs may be of an aborted commit. */
void payload_reset(payload_codec *codec);

/* Adds to the pack being written, and returns the slot. */
int payload_add(payload_codec *codec, byte_span proof);
bool payload_is_empty(const payload_codec *codec);
bool payload_is_full(const payload_codec *codec);

/* Compresses the pack being written and begins another. The frame is valid until the next call. */
bool payload_seal(payload_codec *codec, byte_span *frame);

/* Finds a slot of a recently opened pack. */
bool payload_cached(const payload_codec *codec, uint64_t payload, byte_span *proof);

/* Decompresses a pack into the cache. False if it is damaged or memory is short. */
bool payload_open(payload_codec *codec, uint64_t number, byte_span frame);
