#include "models/database/postgres/private/extensions.h"

#include "models/database/postgres/private/own_sql.h"

#include <QRegularExpression>

namespace migrascope::database::postgres {
namespace {

constexpr auto containedExtensions =
    "amcheck autoinc bloom dict_xsyn earthdistance h3 hll insert_username intagg ip4r moddatetime pg_bigm "
    "pg_buffercache pg_freespacemap pg_hashids pg_stat_statements pg_uuidv7 pg_visibility pgrowlocks "
    "pgstattuple postgis postgis_sfcgal postgis_topology refint rum semver sslinfo vector";

/// A migration can call this too, so the function makes every check itself.
///
/// An extension's script runs as a superuser, and could be led to call what a migration has put in its search path.
/// So it runs in an empty schema and is moved afterwards. One that cannot is created only where nothing of a
/// migration's could be taken for its own.
constexpr auto installerSql = R"(
CREATE FUNCTION pg_catalog.migrascope_install_extension(wanted text, place text, edition text, cascades boolean)
RETURNS void LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $body$
DECLARE
    offer record;
    required text;
    path oid[];
    intruder text;
BEGIN
    SELECT v.* INTO STRICT offer FROM pg_available_extension_versions v JOIN pg_available_extensions e USING (name)
    WHERE name = wanted AND version = coalesce(edition, default_version);
    IF NOT offer.trusted AND wanted <> ALL (string_to_array(%1, ' ')) OR place !~ '^[[:alnum:]_-]+$' THEN
        RAISE insufficient_privilege USING MESSAGE = format('permission denied to create extension "%s"', wanted);
    END IF;
    FOREACH required IN ARRAY coalesce(offer.requires, '{}') LOOP
        IF cascades AND NOT EXISTS (SELECT FROM pg_extension WHERE extname = required) THEN
            PERFORM migrascope_install_extension(required, place, NULL, true);
        END IF;
    END LOOP;
    place := coalesce(offer.schema, place);

    IF offer.relocatable AND offer.requires IS NULL THEN
        CREATE SCHEMA migrascope_empty;
        EXECUTE format('CREATE EXTENSION %I SCHEMA migrascope_empty VERSION %L', wanted, offer.version);
        EXECUTE format('ALTER EXTENSION %I SET SCHEMA %I', wanted, place);
        DROP SCHEMA migrascope_empty;
    ELSE
        path := ARRAY(SELECT oid FROM pg_namespace WHERE nspname = place
                      UNION SELECT extnamespace FROM pg_extension WHERE extname = ANY (offer.requires));
        SELECT label INTO intruder FROM (
            SELECT 'function ' || proname, pronamespace, proowner FROM pg_proc WHERE prorettype <> 'trigger'::regtype
            UNION ALL SELECT 'operator ' || oprname, oprnamespace, oprowner FROM pg_operator
            UNION ALL SELECT 'type ' || typname, typnamespace, typowner FROM pg_type t
            WHERE typtype = 'd' OR EXISTS (SELECT FROM pg_type o WHERE o.typname = t.typname AND o.oid <> t.oid
                                           AND o.typnamespace = ANY (path))
        ) AS objects (label, space, owner) JOIN pg_roles r ON r.oid = owner WHERE space = ANY (path) AND NOT rolsuper;
        IF FOUND THEN
            RAISE insufficient_privilege USING MESSAGE = format('its script would run as a superuser beside the %s', intruder);
        END IF;
        EXECUTE format('CREATE EXTENSION %I SCHEMA %I VERSION %L', wanted, place, offer.version);
    END IF;
    UPDATE pg_extension SET extowner = (SELECT oid FROM pg_roles WHERE rolname = session_user) WHERE extname = wanted;
END $body$)";

QString identifierValue(const QString &written)
{
    if (written.startsWith('"') || written.startsWith('\''))
        return written.mid(1, written.size() - 2);
    return written.toLower();
}

} // namespace

QString extensionInstallerSql()
{
    return QString(installerSql).arg(own::text(containedExtensions));
}

bool staysInside(const QString &extension)
{
    return QString(containedExtensions).split(' ').contains(extension);
}

tl::expected<void, EngineError> installExtension(Connection &connection, const Extension &extension)
{
    return own::attempt(
        connection, QString("SELECT pg_catalog.migrascope_install_extension(%1, %2, %3, %4)")
                        .arg(own::text(extension.name),
                             extension.schema.isEmpty() ? "pg_catalog.current_schema()" : own::text(extension.schema),
                             extension.version.isEmpty() ? "NULL" : own::text(extension.version),
                             extension.cascades ? "true" : "false"));
}

std::optional<Extension> extensionAskedFor(const QString &name, const QString &sql)
{
    const QString word = R"(("[^"]+"|'[^']+'|[\w.]+))";
    const QRegularExpression creation(QString(R"(\bcreate\s+extension\s+(?:if\s+not\s+exists\s+)?%1(?:\s+with\b)?)"
                                              R"((?:\s+schema\s+%1|\s+version\s+%1|\s+(cascade)\b)*)")
                                          .arg(word),
                                      QRegularExpression::CaseInsensitiveOption);
    for (const QRegularExpressionMatch &match : creation.globalMatch(sql)) {
        if (identifierValue(match.captured(1)) == name)
            return Extension{name, identifierValue(match.captured(2)), identifierValue(match.captured(3)),
                             match.hasCaptured(4)};
    }
    return std::nullopt;
}

} // namespace migrascope::database::postgres
