#include "catalog/store/payloads.h"

#include <stdlib.h>

#include <zstd.h>

/* A full pack compresses to under half a page, so LMDB gives it no overflow page. */
enum { PACK_SLOTS = 128, PACK_BYTES = 2000, LARGEST_PACK = PACK_BYTES + 4 * MAX_STEPS + 8 };
enum { CACHED_PACKS = 32, LEVEL = 1 };

typedef struct {
    uint64_t number;
    buffer bytes;
    byte_span slots[PACK_SLOTS];
    size_t count;
} open_pack;

struct payload_codec {
    ZSTD_CCtx *compressor;
    ZSTD_DCtx *decompressor;
    buffer writing, frame;
    int written;
    open_pack cache[CACHED_PACKS];
};

payload_codec *payload_codec_new(void) {
    payload_codec *codec = calloc(1, sizeof *codec);
    if (!codec)
        return NULL;
    codec->compressor = ZSTD_createCCtx();
    codec->decompressor = ZSTD_createDCtx();
    if (!codec->compressor || !codec->decompressor) {
        payload_codec_free(codec);
        return NULL;
    }
    ZSTD_CCtx_setParameter(codec->compressor, ZSTD_c_compressionLevel, LEVEL);
    ZSTD_CCtx_setParameter(codec->compressor, ZSTD_c_checksumFlag, 1);
    return codec;
}

void payload_codec_free(payload_codec *codec) {
    if (!codec)
        return;
    ZSTD_freeCCtx(codec->compressor);
    ZSTD_freeDCtx(codec->decompressor);
    buffer_free(&codec->writing);
    buffer_free(&codec->frame);
    for (int i = 0; i < CACHED_PACKS; i++)
        buffer_free(&codec->cache[i].bytes);
    free(codec);
}

void payload_reset(payload_codec *codec) {
    codec->writing.size = 0;
    codec->written = 0;
    for (int i = 0; i < CACHED_PACKS; i++)
        codec->cache[i].count = 0;
}

int payload_add(payload_codec *codec, byte_span proof) {
    uint8_t size[10];
    buffer_add(&codec->writing, size, put_varint(size, proof.size));
    buffer_add(&codec->writing, proof.bytes, proof.size);
    return codec->written++;
}

bool payload_is_empty(const payload_codec *codec) {
    return !codec->written;
}

bool payload_is_full(const payload_codec *codec) {
    return codec->written == PACK_SLOTS || codec->writing.size >= PACK_BYTES;
}

bool payload_seal(payload_codec *codec, byte_span *frame) {
    size_t room = ZSTD_compressBound(codec->writing.size);
    if (codec->writing.failed || !buffer_reserve(&codec->frame, room))
        return false;
    size_t size = ZSTD_compress2(codec->compressor, codec->frame.data, room, codec->writing.data,
                                 codec->writing.size);
    *frame = (byte_span){(const uint8_t *)codec->frame.data, size};
    codec->writing.size = 0;
    codec->written = 0;
    return !ZSTD_isError(size);
}

bool payload_cached(const payload_codec *codec, uint64_t payload, byte_span *proof) {
    uint64_t number = payload >> SLOT_BITS, slot = payload & bits_below(SLOT_BITS);
    const open_pack *pack = &codec->cache[number % CACHED_PACKS];
    if (pack->number != number || slot >= pack->count)
        return false;
    *proof = pack->slots[slot];
    return true;
}

bool payload_open(payload_codec *codec, uint64_t number, byte_span frame) {
    open_pack *pack = &codec->cache[number % CACHED_PACKS];
    unsigned long long size = ZSTD_getFrameContentSize(frame.bytes, frame.size);
    pack->number = number;
    pack->count = 0;
    if (size > LARGEST_PACK || !buffer_reserve(&pack->bytes, size) ||
        ZSTD_decompressDCtx(codec->decompressor, pack->bytes.data, size, frame.bytes, frame.size) !=
            size)
        return false;
    for (byte_span rest = {(const uint8_t *)pack->bytes.data, size}; rest.size;) {
        uint64_t length;
        if (pack->count == PACK_SLOTS || !take_varint(&rest, &length) || length > rest.size) {
            pack->count = 0;
            return false;
        }
        pack->slots[pack->count++] = (byte_span){rest.bytes, length};
        rest = (byte_span){rest.bytes + length, rest.size - length};
    }
    return true;
}
