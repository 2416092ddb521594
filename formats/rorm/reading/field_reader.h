#pragma once

#include "formats/document/map_reader.h"
#include "formats/rorm/model/model.h"

namespace migrascope::rorm {

/// What is learnt while one file is read.
struct Reading {
    Diagnostics problems{};
    /// The first thing that is spelt as only the reference page has it.
    Span publishedAt{};

    void notePublished(const Span &span);
    void refuse(const Span &span, const QString &message, const Advice &help = {});
    /// A string that is none of the format's words. `message` has `%1` for it.
    void refuseWord(const Node &word, const QString &message, const QStringList &vocabulary);
    /// False, and reported, if the integer is out of range.
    bool checkRange(const Node &number, qint64 lowest, qint64 highest);
    bool checkInt32(const Node &number);
    /// Reports the items that are no strings.
    std::optional<QStringList> readTexts(const Node &list);
};

/// In the released spelling. An unknown type is reported and given as it is written.
QString readType(const Node &name, Reading &reading);

/// Nothing, if it has no name.
std::optional<Field> readField(const Node &written, Reading &reading);

/// From the keys `Name`, `Fields` and `SourceDefinedAt`, in a migration or in `.models.json`.
Model readModel(MapReader &reader, Reading &reading);

} // namespace migrascope::rorm
