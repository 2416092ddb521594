#pragma once

#include "models/source/source_file.h"

namespace migrascope {

/// The bytes [begin, end) of a file's text. A span with no file points nowhere.
struct Span {
    SourceFilePtr file{};
    int begin = 0;
    int end = 0;

    // As an aggregate inside other aggregates, it draws false -Wmaybe-uninitialized warnings from GCC 12.
    Span() = default;
    Span(SourceFilePtr source, int first, int pastLast) : file(std::move(source)), begin(first), end(pastLast) {}

    static Span startOf(const SourceFilePtr &file) { return {file, 0, 0}; }
    static Span whole(const SourceFilePtr &file) { return {file, 0, static_cast<int>(file->text().size())}; }

    bool isValid() const { return file != nullptr; }
    QString path() const { return file ? file->path() : QString(); }
    Position start() const { return file ? file->positionAt(begin) : Position(); }
    Position stop() const { return file ? file->positionAt(end) : Position(); }
    QString text() const { return file ? QString::fromUtf8(file->text().mid(begin, end - begin)) : QString(); }
};

} // namespace migrascope
