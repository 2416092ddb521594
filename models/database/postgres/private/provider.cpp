#include "models/database/postgres/private/provider.h"

#include "models/database/postgres/private/extensions.h"
#include "models/database/postgres/private/own_sql.h"
#include "models/source/tr.h"

#include <QRegularExpression>

namespace migrascope::database::postgres {
namespace {

constexpr auto unjoinedRolesSql = R"(
SELECT rolname FROM pg_catalog.pg_roles
WHERE oid >= 16384 AND NOT rolsuper AND NOT pg_catalog.pg_has_role(session_user, oid, 'member')
  AND NOT pg_catalog.pg_has_role(oid, session_user, 'member') ORDER BY 1)";

constexpr auto asSessionUserSql = R"(
DECLARE former text := pg_catalog.current_setting('role');
BEGIN
    PERFORM pg_catalog.set_config('role', 'none', true);
    EXECUTE %1;
    PERFORM pg_catalog.set_config('role', former, true);
END)";

QString sourceOf(const SqlStatement &statement)
{
    return QString::fromUtf8(statement.text.text());
}

bool holdsPattern(const QString &text, const QString &pattern)
{
    return QRegularExpression(pattern, QRegularExpression::CaseInsensitiveOption).match(text).hasMatch();
}

QString partOfMessage(const EngineError &error, const QString &pattern)
{
    return QRegularExpression(pattern).match(error.message).captured(1);
}

} // namespace

Provider::Provider(const Host &host, Connection &connection, Surroundings surroundings)
    : m_host(host), m_connection(connection), m_surroundings(std::move(surroundings))
{
}

std::optional<Execution> Provider::before(const SqlStatement &statement)
{
    const auto withheld = [](const QString &reason) {
        return Execution{.outcome = Outcome::NotRehearsable, .notes = {reason}};
    };
    if (statement.control == SqlStatement::Control::TwoPhase)
        return withheld(Tr::tr("A prepared transaction would outlive the rehearsal."));
    // The server lets these pass with a warning, and still rewrites the object's list of rights.
    if (!m_surroundings.isPrivate && (statement.kind == u"GrantStmt" || statement.kind == u"DoStmt") &&
        holdsPattern(sourceOf(statement), R"(\b(grant|revoke)\b[^;]*\bon\s+(database|tablespace|parameter)\b)"))
        return withheld(Tr::tr("It changes rights that belong to the whole scratch server. Use a private engine."));
    if (statement.kind == u"DropRoleStmt")
        m_roleDrops << sourceOf(statement);
    return std::nullopt;
}

bool Provider::afterRefusal(const SqlStatement &statement, Execution &execution)
{
    if (!execution.error)
        return false;
    const EngineError error = *execution.error;
    if (!reachesOutside(error)) {
        if (provideExtension(statement, execution, error))
            return execution.outcome != Outcome::Passed;
        for (const auto provide : {&Provider::provideRole, &Provider::provideDatabase, &Provider::provideRights}) {
            const QString note = m_surroundings.isPrivate ? (this->*provide)(statement, error) : QString();
            if (!note.isEmpty() && !execution.notes.contains(note)) {
                execution.notes << note;
                return true;
            }
        }
    }
    QString reason = whyNotRehearsable(error, m_surroundings);
    if (!m_installed.isEmpty() && error.message == QString(R"(extension "%1" already exists)").arg(m_installed))
        reason = Tr::tr("A block can create this extension in a rehearsal only with IF NOT EXISTS.");
    m_installed.clear();
    if (!reason.isEmpty()) {
        execution.outcome = Outcome::NotRehearsable;
        execution.notes << reason;
    }
    return false;
}

bool Provider::runAsSessionUser(const QString &sql)
{
    return own::attempt(m_connection, "DO " + own::text(QString(asSessionUserSql).arg(own::text(sql)))).has_value();
}

/// A copy has all the target's roles, so there the real run would fail too.
QString Provider::provideRole(const SqlStatement &statement, const EngineError &error)
{
    const QString role = missingName(error, "role");
    if (role.isEmpty() || m_surroundings.isCopy ||
        holdsPattern(m_roleDrops.join(' '), R"((?<!\w))" + QRegularExpression::escape(role) + R"((?!\w))") ||
        holdsPattern(sourceOf(statement), R"(\bdrop\s+(role|user|group)\s+\W?)" + QRegularExpression::escape(role)) ||
        !runAsSessionUser(QString("CREATE ROLE %1; GRANT %1 TO SESSION_USER").arg(own::name(role))))
        return {};
    return Tr::tr("The role %1 was created for the rehearsal. It must exist on the real server.").arg(role);
}

QString Provider::provideDatabase(const SqlStatement &statement, const EngineError &error)
{
    const QString database = missingName(error, "database");
    if (database.isEmpty() || m_surroundings.isCopy || statement.kind == u"DropdbStmt" ||
        !m_host.admin().execute(QString("CREATE DATABASE %1 OWNER %2 TEMPLATE template0")
                                    .arg(own::name(database), own::name(m_host.runner().user))))
        return {};
    return Tr::tr("An empty database %1 was created for the rehearsal. It must exist on the real server.")
        .arg(database);
}

QString Provider::provideRights(const SqlStatement &statement, const EngineError &error)
{
    if (error.code != u"42501")
        return {};
    // Unless a superuser gives an object away, its new owner must be allowed to create it.
    const QString schema = partOfMessage(error, "^permission denied for schema (.*)$");
    if (!schema.isEmpty() && holdsPattern(sourceOf(statement), R"(\bowner\s+to\b|\breassign\s+owned\b)") &&
        runAsSessionUser(QString("GRANT CREATE ON SCHEMA %1 TO PUBLIC").arg(own::name(schema)))) {
        return Tr::tr("The new owner was allowed to create in the schema %1 for the rehearsal. The real run needs that "
                      "too, or a superuser.")
            .arg(schema);
    }
    const QStringList roles = own::column(m_connection, unjoinedRolesSql).value_or(QStringList());
    QStringList grants;
    for (const QString &role : roles)
        grants << QString("GRANT %1 TO SESSION_USER").arg(own::name(role));
    if (grants.isEmpty() || !runAsSessionUser(grants.join(';')))
        return {};
    return Tr::tr("The rehearsing role was made a member of %1.").arg(own::someOf(roles));
}

bool Provider::provideExtension(const SqlStatement &statement, Execution &execution, const EngineError &error)
{
    const QString name = partOfMessage(error, R"re(^permission denied to create extension "(.*)"$)re");
    if (!staysInside(name))
        return false;
    const std::optional<Extension> asked = extensionAskedFor(name, sourceOf(statement));
    if (!asked)
        return false;
    const QString note =
        Tr::tr("The extension %1 was created on the migration's behalf. The real run needs a superuser for it.")
            .arg(name);
    if (execution.notes.contains(note))
        return false;
    if (const auto installed = installExtension(m_connection, *asked); !installed) {
        if (installed.error().code != u"42883")
            execution.notes
                << Tr::tr("The extension %1 could not be created: %2.").arg(name, installed.error().message);
        return false;
    }
    execution.notes << note;
    if (statement.kind == u"CreateExtensionStmt") {
        execution.outcome = Outcome::Passed;
        execution.error.reset();
    } else {
        m_installed = name;
    }
    return true;
}

} // namespace migrascope::database::postgres
