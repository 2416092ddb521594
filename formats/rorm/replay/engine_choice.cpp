#include "formats/rorm/replay/engine_choice.h"

#include "formats/rorm/reading/project_files.h"
#include "formats/settings/settings.h"

#include <QRegularExpression>

namespace migrascope::rorm {
namespace {

DialectChoice guessEngine(const MigrationFiles &files)
{
    QMap<Dialect, int> statementCounts;
    for (const MigrationFilePtr &file : files) {
        for (const Operation &operation : file->operations) {
            const auto *raw = std::get_if<RawSql>(&operation.action);
            for (const Dialect dialect : allDialects)
                statementCounts[dialect] += raw && looksLikeSql(raw->texts.value(dialect).text) ? 1 : 0;
        }
    }
    DialectChoice guess{Dialect::Sqlite, DialectChoice::Basis::Fallback};
    for (const Dialect dialect : allDialects) {
        if (statementCounts[dialect] > statementCounts[guess.dialect])
            guess = {dialect, DialectChoice::Basis::Sql};
    }
    return guess;
}

} // namespace

DialectChoice chooseEngine(const QString &folder, const MigrationFiles &files, const LoadContext &context,
                           Diagnostics &sink)
{
    if (const auto named = namedDialect(readSettings(folder, context, sink), context))
        return *named;
    if (const auto driver = findConfiguredDriver(folder, context, sink))
        return {*driver, DialectChoice::Basis::Settings};
    return guessEngine(files);
}

bool isGuess(const DialectChoice &engine)
{
    return engine.basis == DialectChoice::Basis::Fallback || engine.basis == DialectChoice::Basis::Sql;
}

bool looksLikeSql(const QString &text)
{
    static const QRegularExpression firstWord(
        R"(\A(?:\s+|--[^\n]*|/\*.*?\*/|\()*+(?:(?:alter|analyze|begin|call|comment|commit|create|delete|drop|grant|)"
        R"(insert|lock|merge|pragma|refresh|reindex|rename|replace|revoke|select|set|truncate|update|vacuum|with)\b|)"
        R"(do\s*(?:[$']|language)))",
        QRegularExpression::CaseInsensitiveOption | QRegularExpression::DotMatchesEverythingOption);
    return text.contains(firstWord);
}

} // namespace migrascope::rorm
