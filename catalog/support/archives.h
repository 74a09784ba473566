/* libarchive, loaded when it is first needed. It brings libxml2 and ICU with it, and loading those
 * at every start would take longer than answering most questions. */
#pragma once

#include <archive.h>
#include <archive_entry.h>

#include "catalog/support/failure.h"

// clang-format off
#define ARCHIVE_FUNCTIONS(F)                                                                       \
    F(version_string) F(error_string) F(format)                                                    \
    F(entry_new) F(entry_free) F(entry_filetype) F(entry_pathname)                                 \
    F(entry_set_pathname) F(entry_set_mode) F(entry_set_size)                                      \
    F(read_new) F(read_free) F(read_open) F(read_next_header) F(read_data)                         \
    F(read_support_filter_bzip2) F(read_support_filter_xz) F(read_support_filter_zstd)             \
    F(read_support_format_tar) F(read_support_format_raw) F(read_support_format_empty)             \
    F(read_support_format_zip_seekable) F(read_open_fd)                                            \
    F(write_new) F(write_free) F(write_open) F(write_header) F(write_data) F(write_finish_entry)   \
    F(write_set_format_ustar) F(write_set_bytes_per_block)
// clang-format on

/* Each member is the library's function archive_<member>. */
typedef struct {
#define DECLARE_FUNCTION(name) __typeof__(archive_##name) *(name);
    ARCHIVE_FUNCTIONS(DECLARE_FUNCTION)
#undef DECLARE_FUNCTION
} archives;

/* NULL if the library is missing. Safe on several threads. */
const archives *archives_load(failure *why);
