#include "models/database/mysql/stage/verdicts.h"

#include "models/source/tr.h"

#include <QRegularExpression>

#include <mysqld_error.h>

namespace migrascope::database::mysql {
namespace {

// The numbers on which MySQL and MariaDB differ.
constexpr int mySqlLocalFilesDisabled = 3948;
constexpr int mariaDbLocalFilesDisabled = 4166;
constexpr int mariaDbFunctionNotAllowedInColumn = 1901;
constexpr int mariaDbUnknownView = 4092;

bool isAmong(int number, std::initializer_list<int> numbers)
{
    return std::ranges::find(numbers, number) != numbers.end();
}

bool says(const EngineError &error, const QString &pattern)
{
    return error.message.contains(QRegularExpression(pattern, QRegularExpression::CaseInsensitiveOption));
}

QString reachesFile(const QString &clause)
{
    return Tr::tr("It uses %1, and a dry run lets a migration reach no file.").arg(clause);
}

QString excuseOfGuards(const SqlStatement &statement, const EngineError &error)
{
    const int number = error.code.toInt();
    const bool isAboutAccounts = statement.kind == u"grant" || statement.kind == u"revoke";
    if (isAmong(number, {ER_NOT_ALLOWED_COMMAND, mySqlLocalFilesDisabled, mariaDbLocalFilesDisabled}) ||
        (number == ER_ACCESS_DENIED_ERROR && !isAboutAccounts) ||
        (number == ER_SPECIFIC_ACCESS_DENIED_ERROR && says(error, R"(\bFILE\b)")))
        return Tr::tr("It reads or writes a file, and a dry run lets a migration reach none.");
    if (number == ER_UNKNOWN_STORAGE_ENGINE &&
        says(error, "'(federatedx?|connect|spider|sphinx|s3|oqgraph|columnstore|ndb(cluster)?)'"))
        return Tr::tr("That storage engine reaches outside the database, which a dry run does not allow.");
    if (number == ER_UNKNOWN_STORAGE_ENGINE && says(error, "'(archive|blackhole|rocksdb|mroonga|tokudb)'"))
        return Tr::tr("That storage engine is a plugin, and a dry run loads none.");
    if (isAmong(number, {ER_DBACCESS_DENIED_ERROR, ER_TABLEACCESS_DENIED_ERROR, ER_COLUMNACCESS_DENIED_ERROR,
                         ER_PROCACCESS_DENIED_ERROR}))
        return Tr::tr("It reaches beyond the database that is being migrated, and a dry run has only that one.");
    if (isAmong(number, {ER_ACCESS_DENIED_ERROR, ER_SPECIFIC_ACCESS_DENIED_ERROR, ER_ACCESS_DENIED_NO_PASSWORD_ERROR,
                         ER_KILL_DENIED_ERROR, ER_BINLOG_CREATE_ROUTINE_NEED_SUPER, ER_CANT_CREATE_USER_WITH_GRANT}))
        return Tr::tr("It needs a right over the whole server, which a dry run gives to no migration.");
    if (isAmong(number, {ER_DISK_FULL, ER_RECORD_FILE_FULL, ER_OUTOFMEMORY}))
        return Tr::tr("The rehearsal ran out of temporary space or memory.");
    if (number == ER_UNKNOWN_TIME_ZONE && says(error, "'[a-z]"))
        return Tr::tr("The rehearsal's server knows no time zones by name.");
    return {};
}

QString excuseOfGaps(const EngineError &error, const Gaps &gaps)
{
    static const QMap<int, QString> kinds{{ER_NO_SUCH_TABLE, "TABLE"},       {ER_BAD_TABLE_ERROR, "TABLE"},
                                          {mariaDbUnknownView, "TABLE"},     {ER_TRG_DOES_NOT_EXIST, "TRIGGER"},
                                          {ER_SP_DOES_NOT_EXIST, "ROUTINE"}, {ER_EVENT_DOES_NOT_EXIST, "EVENT"}};
    const int number = error.code.toInt();
    const auto isNamed = [&](const QString &name) {
        return says(error, R"([.'])" + QRegularExpression::escape(name) + R"((?![\w$]))");
    };
    if (kinds.contains(number) &&
        (gaps.kinds.contains(kinds.value(number)) || std::ranges::any_of(gaps.names, isNamed)))
        return Tr::tr("What it needs may be among what could not be copied.");
    return {};
}

QString excuseOfEngine(const SqlStatement &statement, const EngineError &error, const Circumstances &circumstances)
{
    const int number = error.code.toInt();
    const QString &engine = circumstances.engine;
    const QString named = error.message.section('\'', 1, 1);
    if (number == ER_UNKNOWN_COLLATION && named.contains("_0900_") && !circumstances.target.isMariaDb())
        return Tr::tr("It needs the MySQL 8 collation %1, which %2 lacks. Rehearse it with MySQL 8, installed or as "
                      "the scratch server.")
            .arg(named, engine);
    if (number == ER_UNKNOWN_COLLATION && named.contains("uca1400") && !circumstances.target.isMySql())
        return Tr::tr("It needs the MariaDB collation %1, which %2 lacks.").arg(named, engine);
    if (!circumstances.mayBeOtherEngine())
        return {};
    const QString other = circumstances.isMariaDb() ? "MySQL 8" : "MariaDB";
    if (number == ER_PARSE_ERROR && statement.facts.contains("understood"))
        return Tr::tr("%1 does not know this syntax, which may be that of %2.").arg(engine, other);
    const bool callsMySqlFunction =
        isAmong(number, {ER_SP_DOES_NOT_EXIST, mariaDbFunctionNotAllowedInColumn}) &&
        says(error, R"(\b(uuid_to_bin|bin_to_uuid|is_uuid|regexp_like|any_value|json_schema_valid\w*|json_storage_\w+|)"
                    R"(st_(latitude|longitude|transform|validate|isvalid)|statement_digest\w*|random_bytes)\b)");
    const bool namesMySqlPart = (number == ER_UNKNOWN_CHARACTER_SET && named == u"gb18030") ||
                                (number == ER_FUNCTION_NOT_DEFINED && named == u"ngram") ||
                                (number == ER_PLUGIN_IS_NOT_LOADED && named == u"caching_sha2_password");
    if (circumstances.isMariaDb() && (callsMySqlFunction || namesMySqlPart))
        return Tr::tr("It needs a part of MySQL 8 that %1 lacks.").arg(engine);
    if (number == ER_WRONG_FIELD_WITH_GROUP && circumstances.target.isMySql())
        return Tr::tr("%1 is stricter than MySQL 8 about the columns of a GROUP BY.").arg(engine);
    return {};
}

} // namespace

QString whyNotSent(const SqlStatement &statement, const QByteArray &text, const Circumstances &circumstances)
{
    // The server would refuse most of these, but LOAD_FILE would give NULL and DATA DIRECTORY would be ignored.
    if (const QStringList clauses = statement.facts.value("files"); !clauses.isEmpty())
        return reachesFile(clauses.first());
    if (circumstances.host->obeysFolderClauses && couldNameFolder(text))
        return Tr::tr("It could hold or build a DATA DIRECTORY clause, with which the scratch server lets any user put "
                      "a table anywhere. Start that server with skip-symbolic-links, or use the private engine.");
    return {};
}

QString excuseFor(const SqlStatement &statement, const EngineError &error, const Circumstances &circumstances)
{
    const bool isUnknownGrant =
        isAmong(error.code.toInt(), {ER_NONEXISTING_GRANT, ER_NONEXISTING_TABLE_GRANT, ER_NONEXISTING_PROC_GRANT});
    if (isUnknownGrant && !circumstances.target.engine.isEmpty())
        return Tr::tr("The rights of the real server's users are not copied.");
    for (const QString &excuse : {excuseOfGuards(statement, error), excuseOfGaps(error, circumstances.gaps),
                                  excuseOfEngine(statement, error, circumstances)}) {
        if (!excuse.isEmpty())
            return excuse;
    }
    return {};
}

} // namespace migrascope::database::mysql
