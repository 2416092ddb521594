#include "models/database/postgres/private/copying.h"

#include "models/database/isolation/child_process.h"
#include "models/database/postgres/private/client_environment.h"
#include "models/database/postgres/private/own_sql.h"
#include "models/source/tr.h"

namespace migrascope::database::postgres {
namespace {

constexpr auto schemaFile = "schema.dump";
constexpr auto ignoredErrors = "errors ignored on restore: ";

/// The statement that sets a sequence to the last value in the column that owns it. %1 is its name, as a literal.
constexpr auto sequenceEstimateSql = R"(
SELECT format('SELECT setval(%s, last::bigint) FROM (SELECT %s(%I) AS last FROM %s) AS found WHERE last BETWEEN %s AND %s',
              seqrelid::oid, CASE WHEN seqincrement > 0 THEN 'max' ELSE 'min' END, attname, attrelid::regclass, seqmin, seqmax)
FROM pg_sequence JOIN pg_depend ON classid = 'pg_class'::regclass AND objid = seqrelid AND deptype IN ('a', 'i')
JOIN pg_attribute ON attrelid = refobjid AND attnum = refobjsubid
WHERE seqrelid = to_regclass(%1) AND atttypid IN ('int2'::regtype, 'int4'::regtype, 'int8'::regtype))";

QString withoutDataOf(const InventoryItem &item)
{
    return "--exclude-table-data=" + own::name(item.place) + '.' + own::name(item.name);
}

class Copier {
public:
    Copier(Survey &survey, Connection &copy, const PrivateFolder &folder, const Installation &client,
           Cancellation &cancellation)
        : m_survey(survey), m_copy(copy), m_folder(folder), m_client(client), m_cancellation(cancellation)
    {
    }

    Result<CopyReport> run(const StageRequest &request)
    {
        request.announce(Tr::tr("Copying the schema"));
        QStringList schemaOnly{"--section=pre-data", "--section=post-data", "--file", schemaFile};
        for (const InventoryItem &item : std::as_const(m_survey.inventory)) {
            if (item.isMember && item.kind == u"sequence")
                schemaOnly << withoutDataOf(item);
        }
        return runPipeline({dump(schemaOnly)}, m_folder, m_cancellation)
            .and_then([&] { return createExtensions(); })
            .and_then([&] { return restoreSchema("pre-data"); })
            .and_then([&]() -> Result<> {
                if (!m_survey.copiesRows)
                    return {};
                request.announce(Tr::tr("Copying the rows"));
                return copyRows();
            })
            .and_then([&] {
                m_survey.connection.reset();
                request.announce(Tr::tr("Building the copy's indexes"));
                return restoreSchema("post-data");
            })
            .and_then([&] { return own::perform(m_copy, "VACUUM (ANALYZE)"); })
            .map([&] { return report(); });
    }

private:
    Launch dump(QStringList arguments) const
    {
        arguments << "--format=custom" << "--compress=0" << "--no-password" << "--no-sync" << "--no-privileges"
                  << "--no-subscriptions" << "--no-security-labels" << "--snapshot=" + m_survey.snapshot
                  << QString("--lock-wait-timeout=%1").arg(copyLockWaitMilliseconds);
        if (!m_survey.copiesRows || m_survey.hasUnreadableLargeObjects)
            arguments << "--no-blobs";
        // pg_dump reads a sequence's value whichever section it is asked for.
        for (const QString &sequence : std::as_const(m_survey.unreadableSequences))
            arguments << "--exclude-table-data=" + sequence;
        return {m_client.program("pg_dump"), arguments, clientEnvironment(*m_survey.connection, m_folder.path())};
    }

    Launch restore(QStringList arguments) const
    {
        // The database's name comes from the environment, where it cannot be taken for a connection string.
        arguments << "--no-password" << "--no-owner" << "--no-privileges" << "--no-tablespaces"
                  << "--dbname=application_name=migrascope";
        return {m_client.program("pg_restore"), arguments, clientEnvironment(m_copy, m_folder.path())};
    }

    /// The inventory tells later which of these failed.
    Result<> createExtensions()
    {
        for (const Extension &extension : std::as_const(m_survey.extensions)) {
            const QString schema = own::name(extension.schema);
            if (!extension.schema.startsWith("pg_"))
                keepRefusal(m_copy.execute("CREATE SCHEMA IF NOT EXISTS " + schema));
            const auto created =
                m_copy.execute(QString("CREATE EXTENSION %1 SCHEMA %2").arg(own::name(extension.name), schema));
            keepRefusal(!created && staysInside(extension.name) && installExtension(m_copy, extension) ? Done()
                                                                                                       : created);
        }
        const bool hasPublic = std::ranges::any_of(
            m_survey.inventory, [](const InventoryItem &item) { return item.label() == u"schema public"; });
        if (!hasPublic)
            keepRefusal(m_copy.execute("DROP SCHEMA public"));
        return m_cancellation.isRequested() ? tl::make_unexpected(Failure::cancelled()) : Result<>();
    }

    /// Goes on after what is refused, and then looks at what is missing.
    Result<> restoreSchema(const QString &section)
    {
        QString messages;
        Launch launch = restore({"--section=" + section, schemaFile});
        launch.isHarmless = [&](const QString &last) {
            messages = last;
            return last.contains(ignoredErrors);
        };
        return runPipeline({launch}, m_folder, m_cancellation)
            .and_then([&] { return missingFrom(m_copy, m_survey.inventory); })
            .and_then([&](const Inventory &missing) {
                m_missing = missing;
                for (const QString &line : messages.split('\n')) {
                    if (line.contains("ERROR:") && !line.endsWith("already exists"))
                        m_refusals << line.section("ERROR:", 1).trimmed();
                }
                return checkEssentials(section == u"pre-data");
            });
    }

    Result<> checkEssentials(bool onlyTables)
    {
        QStringList lost;
        for (const InventoryItem &item : std::as_const(m_missing)) {
            if (item.isEssential() && (!onlyTables || item.kind == u"table"))
                lost << item.label();
        }
        if (lost.isEmpty())
            return {};
        m_refusals.removeDuplicates();
        return fail(
            Failure::Kind::Other,
            Tr::tr("The copy would lack %1. Its server said: %2.").arg(own::someOf(lost), own::someOf(m_refusals)),
            Tr::tr("Install the extensions and locales that the target uses, or use the rollback mode."));
    }

    Result<> copyRows()
    {
        QStringList arguments{"--section=data"};
        for (const InventoryItem &item : std::as_const(m_missing)) {
            if (item.kind == u"table" || item.kind == u"sequence")
                arguments << withoutDataOf(item);
        }
        Launch loading = restore({});
        // From version 17 on, pg_restore begins with a setting that older servers refuse.
        if (m_client.version >= 17 && own::majorVersion(m_copy) < 17) {
            loading.isHarmless = [](const QString &last) {
                return last.contains("transaction_timeout") && last.trimmed().endsWith(ignoredErrors + QString("1"));
            };
        } else {
            loading.arguments << "--exit-on-error";
        }
        return runPipeline({dump(arguments), loading}, m_folder, m_cancellation).and_then([&] {
            return estimateSequences();
        });
    }

    Result<> estimateSequences()
    {
        for (const QString &sequence : std::as_const(m_survey.unreadableSequences)) {
            Result<> done = own::column(m_copy, QString(sequenceEstimateSql).arg(own::text(sequence)))
                                .and_then([&](const QStringList &steps) { return own::performEach(m_copy, steps); });
            if (!done)
                return done;
        }
        return {};
    }

    CopyReport report() const
    {
        CopyReport report;
        QStringList labels;
        for (const InventoryItem &item : m_missing) {
            report.absent << item.name;
            if (!item.isMember)
                labels << item.label();
        }
        report.absent.removeDuplicates();
        report.notes << Tr::tr("In the copy one role owns everything, so it does not show whether the real runner has "
                               "the rights that it needs.");
        if (!labels.isEmpty()) {
            report.notes << Tr::tr("The copy lacks what reaches outside the database, needs a superuser or cannot be "
                                   "restored here: %1.")
                                .arg(own::someOf(labels));
        }
        if (m_survey.copiesRows && !m_survey.unreadableSequences.isEmpty()) {
            report.notes << Tr::tr(
                                "This role may not read these sequences: %1. In the copy, each goes on from the last "
                                "value in the column that owns it, or else starts anew.")
                                .arg(own::someOf(m_survey.unreadableSequences));
        }
        if (m_survey.copiesRows && m_survey.hasUnreadableLargeObjects)
            report.notes << Tr::tr("This role may not read all large objects, so the copy has none.");
        return report;
    }

    using Done = tl::expected<void, EngineError>;

    void keepRefusal(const Done &done)
    {
        if (!done)
            m_refusals << done.error().message;
    }

    Survey &m_survey;
    Connection &m_copy;
    const PrivateFolder &m_folder;
    const Installation &m_client;
    Cancellation &m_cancellation;
    Inventory m_missing;
    QStringList m_refusals;
};

} // namespace

Result<CopyReport> copyTarget(Survey &survey, const Host &host, const Installation &client, const StageRequest &request,
                              Cancellation &cancellation)
{
    const auto folder = PrivateFolder::make(PrivateFolder::Owner::Us);
    if (!folder)
        return tl::make_unexpected(folder.error());
    const auto copy = Connection::open(host.runner(), Connection::Access::ReadWrite, cancellation);
    if (!copy)
        return tl::make_unexpected(copy.error());
    // The target's search path could put its own objects before the catalog's.
    return own::perform(**copy, "SET search_path = pg_catalog; SET statement_timeout = 0").and_then([&] {
        return Copier(survey, **copy, **folder, client, cancellation).run(request);
    });
}

} // namespace migrascope::database::postgres
