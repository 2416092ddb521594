#include "formats/depot/sql/expanded_sql.h"

#include <QRegularExpression>

namespace migrascope::depot {

ExpandedSql::ExpandedSql(Excerpt written, const Filler &fill) : m_written(std::move(written))
{
    const QByteArray &source = m_written.text();
    QByteArray text;
    int copied = 0;
    for (const Substitution &each : substitutionsIn(source)) {
        text += source.mid(copied, each.begin - copied);
        const int begin = static_cast<int>(text.size());
        text += fill(each).toUtf8();
        m_fillings.append({each, begin, static_cast<int>(text.size())});
        copied = each.end;
    }
    m_text = SourceFile::unread(m_written.span().path())->withText(text + source.mid(copied));
}

int ExpandedSql::writtenOffsetOf(int offset, bool isEnd) const
{
    const auto next = std::ranges::lower_bound(m_fillings, offset, {}, &Filling::begin);
    if (next == m_fillings.begin())
        return offset;
    const Filling &last = *std::prev(next);
    if (offset < last.end)
        return isEnd ? last.written.end : last.written.begin;
    return last.written.end + offset - last.end;
}

Span ExpandedSql::inFile(const Span &span) const
{
    if (span.file != m_text)
        return span;
    return m_written.spanOf(writtenOffsetOf(span.begin, false), writtenOffsetOf(span.end, true));
}

Diagnostic ExpandedSql::inFile(Diagnostic problem) const
{
    problem.span = inFile(problem.span);
    QList<Fix> fixes;
    for (const Fix &fix : std::as_const(problem.fixes)) {
        // One bare word for another is right in every kind of YAML or JSON string.
        static const QRegularExpression word(R"(\A\w+\z)");
        const auto swapsWords = [&](const TextEdit &edit) {
            return edit.span.file == m_text && inFile(edit.span).text() == edit.span.text() &&
                   word.match(edit.text).hasMatch();
        };
        EditResult edit = fix.make();
        if (!edit || edit->texts.isEmpty() || !std::ranges::all_of(edit->texts, swapsWords))
            continue;
        for (TextEdit &each : edit->texts)
            each.span = inFile(each.span);
        fixes << Fix::of(fix.title, Fix::Safety::NeedsReview, *edit);
    }
    problem.fixes = fixes;
    return problem;
}

QString sampleOfPlaceholder(const QString &name)
{
    QString time = "2000-01-01T00:00:00.000Z";
    if (name == u"MIGRATION_TIME")
        return time;
    return name == u"MIGRATION_NAME" ? "migration migration_id at " + time : name.toLower();
}

} // namespace migrascope::depot
