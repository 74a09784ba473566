/* SHA-256 from Nettle, in any of its versions. */
#pragma once

#include <nettle/sha2.h>
#include <nettle/version.h>

/* In place of sha256_digest, whose length argument Nettle 4 has dropped. */
static inline void sha256_finish(struct sha256_ctx *hash, uint8_t bytes[SHA256_DIGEST_SIZE]) {
#if NETTLE_VERSION_MAJOR >= 4
    sha256_digest(hash, bytes);
#else
    sha256_digest(hash, SHA256_DIGEST_SIZE, bytes);
#endif
}
