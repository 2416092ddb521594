#include "formats/sql/dialect_detection.h"

#include "models/schema/tokens/tokenizer.h"

#include <QRegularExpression>
#include <QSet>

namespace migrascope::sql {
namespace {

using Scores = std::array<int, allDialects.size()>;

/// What one word, or two in a row, says for PostgreSQL, MySQL and SQLite. SQLite takes any word for a type, so a type
/// weighs less than a keyword that the other engines would refuse.
const QHash<QByteArray, Scores> &signs()
{
    static const QHash<QByteArray, Scores> all = [] {
        const QList<std::pair<Scores, QByteArray>> groups{
            {{4, 0, 0},
             "plpgsql,: :,create extension,create type,comment on,index concurrently,create sequence,as identity,using "
             "gin,"
             "materialized view,create schema,owner to,do $,as $,not valid,public .,set not,drop not"},
            {{2, 0, 0}, "bigserial,timestamptz,bytea,gen_random_uuid,uuid_generate_v4,time zone"},
            {{1, 0, 0}, "serial,jsonb,uuid"},
            {{0, 6, 0},
             "auto_increment,engine =,innodb,utf8mb4,charset,modify column,change column,unique key,add index,add "
             "key,drop foreign,"
             "rename table,update current_timestamp,insert ignore,duplicate key,delimiter"},
            {{0, 2, 0}, "unsigned,longtext,mediumtext,longblob,mediumint,tinyint"},
            {{0, 0, 9},
             "autoincrement,pragma,without rowid,) strict,insert or,virtual table,collate "
             "nocase,strftime,randomblob,unixepoch,sqlite_master"},
            {{0, 2, 2}, "datetime,blob"},
            {{0, 3, 2}, "`"},
            {{3, 3, 0}, "alter column,add constraint,drop constraint,now (,create function"},
            {{2, 0, 2}, "on conflict"}};
        QHash<QByteArray, Scores> table;
        for (const auto &[scores, words] : groups) {
            for (const QByteArray &word : words.split(','))
                table.insert(word, scores);
        }
        return table;
    }();
    return all;
}

QSet<QByteArray> signsIn(const SourceFilePtr &file)
{
    constexpr int mostBytes = 32'000;
    QSet<QByteArray> seen;
    Tokenizer tokenizer(Dialect::Sqlite, file->text(), 0, std::min<int>(file->text().size(), mostBytes));
    QByteArray previous;
    for (Token token = tokenizer.next(); !token.atEnd(); token = tokenizer.next()) {
        const bool isPlain = token.kind == Token::Kind::Word || token.kind == Token::Kind::Symbol;
        const QByteArray word = file->text().mid(token.begin, isPlain ? std::ssize(token.text) : 1).toLower();
        // Right after a bracket or comma, a word is the name of a column.
        const bool isColumnName =
            token.kind == Token::Kind::Word && (previous == "(" || previous == "," || previous == "column");
        for (const QByteArray &sign : {isColumnName ? QByteArray() : word, QByteArray(previous + ' ' + word)}) {
            if (signs().contains(sign))
                seen << sign;
        }
        previous = word;
    }
    return seen;
}

/// Each sign counts once, so that a column that happens to be named `serial` cannot outvote the rest.
Scores scoresOf(const QList<SourceFilePtr> &files, const LoadContext *context)
{
    QSet<QByteArray> seen;
    for (const SourceFilePtr &file : files.mid(0, mostFilesForDetection))
        seen += context ? *context->parsed(file, "dialect signs", [&] { return signsIn(file); }) : signsIn(file);
    Scores total{};
    for (const QByteArray &sign : std::as_const(seen))
        std::ranges::transform(total, signs().value(sign), total.begin(), std::plus());
    return total;
}

std::optional<Dialect> dialectInPath(const QString &folder)
{
    static const QRegularExpression separators("[^a-z]+");
    static const QHash<QString, Dialect> names{
        {"postgres", Dialect::Postgres}, {"postgresql", Dialect::Postgres}, {"pg", Dialect::Postgres},
        {"pgsql", Dialect::Postgres},    {"psql", Dialect::Postgres},       {"pgx", Dialect::Postgres},
        {"mysql", Dialect::MySql},       {"mariadb", Dialect::MySql},       {"sqlite", Dialect::Sqlite}};
    constexpr int nearestParts = 3;
    const QStringList words = folder.section('/', -nearestParts).toLower().split(separators);
    const auto found =
        std::ranges::find_if(words.rbegin(), words.rend(), [](const QString &word) { return names.contains(word); });
    return found == words.rend() ? std::nullopt : std::optional(names.value(*found));
}

} // namespace

DialectChoice detectDialect(const QString &folder, const QList<SourceFilePtr> &files, const LoadContext *context)
{
    constexpr int clearLead = 8;
    const Scores scores = scoresOf(files, context);
    const auto *const best = std::ranges::max_element(scores);
    if (const auto named = dialectInPath(folder); named && *best - scores.at(static_cast<size_t>(*named)) < clearLead)
        return {*named, DialectChoice::Basis::Path};
    const bool isClear = std::ranges::count(scores, *best) == 1;
    return {allDialects.at(best - scores.begin()),
            isClear ? DialectChoice::Basis::Sql : DialectChoice::Basis::Fallback};
}

} // namespace migrascope::sql
