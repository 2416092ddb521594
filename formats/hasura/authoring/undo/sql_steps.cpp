#include "formats/hasura/authoring/undo/sql_steps.h"

#include "formats/hasura/metadata/sql_effects.h"

namespace migrascope::hasura {
namespace {

/// Of the first byte of the SQL that stands at or after this offset of its file.
int offsetInSql(const Excerpt &sql, int fileOffset)
{
    int low = 0;
    for (auto high = static_cast<int>(sql.text().size()); low < high;) {
        const int middle = low + ((high - low) / 2);
        if (sql.spanOf(middle, middle).begin < fileOffset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

Span statementAsRun(const Span &step, const Excerpt &sql)
{
    const char opening = step.file->text().at(sql.span().begin);
    if (opening != '"' && opening != '\'')
        return step;
    const int begin = offsetInSql(sql, step.begin);
    const QByteArray lines(step.start().line - 1, '\n');
    Span standIn = Span::whole(step.file->withText(lines + sql.text().mid(begin, offsetInSql(sql, step.end) - begin)));
    standIn.begin = static_cast<int>(lines.size());
    return standIn;
}

Span spanAsRun(const Span &step, const ScriptFiles &up)
{
    for (const ScriptFile *file : up) {
        if (file->source != step.file)
            continue;
        if (file->sql)
            return step;
        for (const Call &call : file->calls) {
            const Span &literal = call.sqlText.span();
            if (call.sql && literal.begin <= step.begin && step.end <= literal.end)
                return statementAsRun(step, call.sqlText);
        }
    }
    return {step.file, step.begin, step.begin};
}

} // namespace

Migration withStatementsAsRun(Migration migration, const ScriptFiles &up)
{
    for (Step &step : migration.up.steps)
        step.span = step.title == followingStepTitle() ? Span::startOf(step.span.file) : spanAsRun(step.span, up);
    return migration;
}

} // namespace migrascope::hasura
