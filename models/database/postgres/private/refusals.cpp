#include "models/database/postgres/private/refusals.h"

#include "models/source/tr.h"

#include <QRegularExpression>

namespace migrascope::database::postgres {
namespace {

bool says(const EngineError &error, const QString &pattern)
{
    return QRegularExpression(pattern).match(error.message).hasMatch();
}

QString whyAbsent(const EngineError &error, const Surroundings &surroundings)
{
    static const QStringList undefinedCodes{"42P01", "42883", "42704", "3F000"};
    if (!undefinedCodes.contains(error.code) && !says(error, "has not been populated"))
        return {};
    for (const QString &name : surroundings.absent) {
        if (error.message.contains(name) && says(error, R"([ ".])" + QRegularExpression::escape(name) + R"([ "(])"))
            return Tr::tr("It needs %1, which could not be carried over to where it is rehearsed.").arg(name);
    }
    return {};
}

/// What belongs to a server's set-up rather than to a database.
QString whyNotSetUp(const EngineError &error, const Surroundings &surroundings)
{
    if ((error.code == u"0A000" && says(error, R"(^extension ".*" is not available)")) || error.code == u"58P01" ||
        says(error, R"(^extension ".*" has no (installation script|update path))"))
        return Tr::tr("It needs an extension or a library that is not installed here.");
    if (says(error, R"(^collation "[a-z]{2,3}[-_][A-Zx].*" for encoding .* does not exist|^could not create locale)"))
        return Tr::tr("It needs a locale that is not installed here.");
    if (!missingName(error, "tablespace").isEmpty())
        return Tr::tr("It needs a tablespace, and a rehearsal has none.");
    if (error.code == u"55000" && says(error, "shared_preload_libraries|prepared transactions|wal_level"))
        return Tr::tr("It depends on how the server is configured.");
    if (error.code.startsWith("53"))
        return Tr::tr("The server of the rehearsal ran out of space or memory.");
    if (!missingName(error, "database").isEmpty())
        return Tr::tr("It names a database that the rehearsal does not have.");
    if (!surroundings.isPrivate && !missingName(error, "role").isEmpty())
        return Tr::tr("It needs a role that the scratch server lacks, and none is made there. Use a private engine.");
    return {};
}

} // namespace

QString missingName(const EngineError &error, const QString &noun)
{
    return QRegularExpression('^' + noun + R"re( "(.*)" does not exist$)re").match(error.message).captured(1);
}

bool reachesOutside(const EngineError &error)
{
    if (error.code == u"42501") {
        return says(error, "COPY (to|from)|pg_(read|write)_server_files|pg_execute_server_program|access to library|"
                           "for function (lo_(ex|im)port|pg_(read|stat|ls)_)|for language |foreign-data wrapper|"
                           "subscription|ALTER SYSTEM|create tablespace");
    }
    return !missingName(error, "foreign-data wrapper").isEmpty() ||
           says(error, R"(^language "pl\w+u" does not exist)") ||
           says(error, R"(^role "pg_((read|write)_server_files|execute_server_program)\W does not exist)");
}

QString whyNotRehearsable(const EngineError &error, const Surroundings &surroundings)
{
    if (reachesOutside(error))
        return Tr::tr("It would reach files, programs or other servers, which a rehearsal never does.");
    if (error.code == u"42501" && says(error, "to create extension"))
        return Tr::tr(
            "Only a superuser may create this extension, and it is not created on a migration's behalf here.");
    if (error.code == u"42501")
        return Tr::tr("It needs rights that a rehearsal does not have, such as those of a superuser.");
    // The rehearsing role has joined other roles, so they cannot join it.
    if (error.code == u"0LP01" && says(error, "is a member of role"))
        return Tr::tr("It may clash with a membership that was granted only for the rehearsal.");
    const QString absence = whyAbsent(error, surroundings);
    return absence.isEmpty() ? whyNotSetUp(error, surroundings) : absence;
}

} // namespace migrascope::database::postgres
