#include "views/editor/offset_map.h"

#include "models/source/line_matching.h"

#include <algorithm>

namespace migrascope {

namespace {

/// Cuts off what both start and end with, and gives the length of the start.
qsizetype trimShared(QByteArrayView &one, QByteArrayView &other)
{
    qsizetype head = 0;
    // Long strides first, as this runs on whole files for every key.
    for (const qsizetype stride : {4096, 1}) {
        while (std::min(one.size(), other.size()) >= stride && one.first(stride) == other.first(stride)) {
            head += stride;
            one = one.sliced(stride);
            other = other.sliced(stride);
        }
    }
    for (const qsizetype stride : {4096, 1}) {
        while (std::min(one.size(), other.size()) >= stride && one.last(stride) == other.last(stride)) {
            one.chop(stride);
            other.chop(stride);
        }
    }
    return head;
}

/// Its lines have one unit for each byte.
struct ByteLines {
    explicit ByteLines(QByteArrayView bytes) : text(bytes), lines(QString::fromLatin1(bytes).split(u'\n'))
    {
        for (const QString &line : std::as_const(lines))
            starts << std::min(starts.last() + line.size() + 1, text.size());
    }

    QByteArrayView run(qsizetype first, qsizetype count) const
    {
        return text.sliced(starts.at(first), starts.at(first + count) - starts.at(first));
    }

    QByteArrayView text{};
    QStringList lines{};
    QList<qsizetype> starts{0};
};

/// A run of lines that keeps its length was most likely changed in place.
QList<LineHunk> lineByLine(const QList<LineHunk> &hunks)
{
    QList<LineHunk> split;
    for (const LineHunk &hunk : hunks) {
        if (hunk.beforeCount != hunk.afterCount)
            split << hunk;
        for (qsizetype i = 0; hunk.beforeCount == hunk.afterCount && i < hunk.beforeCount; ++i)
            split.append({hunk.before + i, 1, hunk.after + i, 1});
    }
    return split;
}

} // namespace

OffsetMap::OffsetMap(const SourceFile &from, const SourceFile &to)
{
    if (&from == &to)
        return;
    QByteArrayView old = from.text();
    QByteArrayView now = to.text();
    const qsizetype head = trimShared(old, now);
    const ByteLines before(old);
    const ByteLines after(now);
    QList<LineHunk> hunks = lineByLine(differingLines(before.lines, after.lines));
    // A last line has no line end. Where it matches one that has, the texts drift apart by that byte.
    hunks.append({before.lines.size(), 0, after.lines.size(), 0});
    qsizetype growth = 0;
    for (const LineHunk &hunk : std::as_const(hunks)) {
        const qsizetype drift = after.starts.at(hunk.after) - before.starts.at(hunk.before) - growth;
        QByteArrayView removed = before.run(hunk.before, hunk.beforeCount);
        QByteArrayView added = after.run(hunk.after, hunk.afterCount);
        const qsizetype begin = head + before.starts.at(hunk.before) + trimShared(removed, added);
        const Difference difference{begin + std::min<qsizetype>(drift, 0),
                                    removed.size() + static_cast<qsizetype>(drift < 0),
                                    added.size() + static_cast<qsizetype>(drift > 0)};
        growth += difference.added - difference.removed;
        if (difference.added + difference.removed > 0)
            m_differences << difference;
    }
}

int OffsetMap::map(int offset, bool isStart) const
{
    qsizetype shift = 0;
    for (const auto &[begin, removed, added] : m_differences) {
        if (offset < begin || (offset == begin && (removed > 0 || !isStart)))
            break;
        if (offset < begin + removed)
            return static_cast<int>(begin + shift + (isStart ? 0 : added));
        shift += added - removed;
    }
    return static_cast<int>(offset + shift);
}

} // namespace migrascope
