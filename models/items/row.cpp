#include "models/items/row.h"

namespace migrascope {

namespace {

bool mentions(const Row &row, const QString &word)
{
    return std::ranges::any_of(row.cells, [&](const Cell &cell) {
        return cell.text.contains(word, Qt::CaseInsensitive) || cell.note.contains(word, Qt::CaseInsensitive) ||
               cell.advice.contains(word, Qt::CaseInsensitive);
    });
}

Rows rowsWithWords(const Rows &rows, const QStringList &words)
{
    Rows kept;
    for (const Row &row : rows) {
        QStringList missing = words;
        if (row.kind != Row::Kind::Section)
            missing.removeIf([&](const QString &word) { return mentions(row, word); });
        if (missing.isEmpty()) {
            kept.append(row);
        } else if (Rows children = rowsWithWords(row.children, missing); !children.isEmpty()) {
            kept.append(row);
            kept.last().children = std::move(children);
        }
    }
    return kept;
}

} // namespace

Row Row::section(const QString &title, QList<Row> children)
{
    return {.cells = {Cell{title, Cell::Style::Strong}}, .kind = Kind::Section, .children = std::move(children)};
}

QString Row::text() const
{
    QStringList parts{meaning};
    for (const Cell &cell : cells)
        parts << cell.text << cell.note << cell.advice;
    parts.removeAll(QString());
    return parts.join(u", ");
}

Rows rowsMatching(const Rows &rows, const QString &search)
{
    const QStringList words = QString(search).replace(u'.', u' ').simplified().split(u' ', Qt::SkipEmptyParts);
    return words.isEmpty() ? rows : rowsWithWords(rows, words);
}

} // namespace migrascope
