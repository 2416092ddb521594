#include "formats/sql/undo/marked_script.h"

#include "models/schema/ddl/comments.h"
#include "models/source/tr.h"

#include <algorithm>

namespace migrascope::sql::undo {
namespace {

QString labelOf(Loss::Kind kind, Heading heading)
{
    return kind == Loss::Kind::MayFail   ? Tr::tr("MAY FAIL: %1")
           : kind == Loss::Kind::Refused ? Tr::tr("WILL FAIL: %1")
           : kind == Loss::Kind::Advice  ? Tr::tr("NOTE: %1")
           : heading == Heading::Back    ? Tr::tr("NOT RESTORED: %1")
                                         : Tr::tr("NOT DONE: %1");
}

/// A name may hold a line end, and some runners cut a file at every semicolon.
QString commentOf(QString text)
{
    constexpr qsizetype width = 100;
    text.replace(';', ',').replace(QChar(0), ' ');
    QStringList lines{"--"};
    for (const QString &word : text.simplified().split(' ')) {
        if (lines.last().size() + word.size() >= width && lines.last().size() > 2)
            lines << "--";
        lines.last() += ' ' + word;
    }
    return lines.join('\n') + '\n';
}

} // namespace

MarkedScript::MarkedScript(ddl::Statements statements, Heading heading)
    : m_statements(std::move(statements)), m_heading(heading)
{
    for (qsizetype i = 0; i < m_statements.size(); ++i) {
        for (const ddl::Caveat &caveat : m_statements.at(i).caveats) {
            const Loss::Kind kind =
                caveat.kind == ddl::Caveat::Kind::MayFail ? Loss::Kind::MayFail : Loss::Kind::Differs;
            // MySQL takes a comment after the last statement for an empty query.
            mark(m_statements.at(i).sql.isEmpty() ? -1 : i, {kind, caveat.subject, caveat.message});
        }
    }
}

void MarkedScript::mark(qsizetype position, const Loss &loss)
{
    if (std::ranges::none_of(std::as_const(m_marks),
                             [&](const auto &each) { return each.second.message == loss.message; }))
        m_marks.append({position, loss});
}

bool MarkedScript::hasMark(Loss::Kind kind, const QString &subject) const
{
    return std::ranges::any_of(
        m_marks, [&](const auto &each) { return each.second.kind == kind && each.second.subject == subject; });
}

Undo MarkedScript::written() const
{
    Undo undo;
    bool wasLong = false;
    for (qsizetype i = -1; i < m_statements.size(); ++i) {
        QString block;
        for (const auto &[position, loss] : m_marks) {
            if (position == i) {
                block += commentOf(labelOf(loss.kind, m_heading).arg(loss.message));
                undo.losses << loss;
            }
        }
        if (i >= 0 && !m_statements[i].sql.isEmpty()) {
            block += ddl::terminated(m_statements[i].sql) + '\n';
            undo.hasStatements = true;
        }
        if (block.isEmpty())
            continue;
        const bool isLong = i < 0 || block.count('\n') > 1;
        undo.sql += (!undo.sql.isEmpty() && (isLong || wasLong) ? "\n" : "") + block;
        wasLong = isLong;
    }
    if (undo.sql.isEmpty())
        undo.sql = commentOf(Tr::tr("The up migration leaves nothing to undo."));
    return undo;
}

QString placeOf(const Span &span)
{
    return Tr::tr("%1, line %2")
        .arg(span.isValid() ? span.file->fileName() : QString(), QString::number(span.start().line));
}

} // namespace migrascope::sql::undo
