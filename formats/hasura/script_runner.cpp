#include "formats/hasura/script_runner.h"

#include "formats/hasura/actions/catalog.h"
#include "formats/hasura/metadata/arguments.h"
#include "formats/hasura/metadata/sql_effects.h"
#include "models/schema/wording.h"

#include <QRegularExpression>

#include <algorithm>

namespace migrascope::hasura {
namespace {

bool hasNoTransactionMarker(const ScriptFile *file)
{
    return file->source->lineText(1).trimmed() == u"-- hasura:no-transaction";
}

/// The server's own test of whether to compare the catalog before and after.
bool mayAlterTracked(const QString &text)
{
    static const QRegularExpression pattern(R"(\b(alter|drop|replace|create function|comment on)\b)",
                                            QRegularExpression::CaseInsensitiveOption);
    return pattern.match(text).hasMatch();
}

bool writesMetadataTables(const QString &text)
{
    static const QRegularExpression pattern(R"(\b(into|update|delete\s+from|truncate|table)\s+"?hdb_catalog"?\."?)"
                                            R"((hdb_|event_triggers|remote_schemas))",
                                            QRegularExpression::CaseInsensitiveOption);
    return pattern.match(text).hasMatch();
}

/// All that a text can have named, both as written and as SQL folds it.
QStringList wordsOf(const QString &text)
{
    static const QRegularExpression separator(R"([^\w$]+)", QRegularExpression::UseUnicodePropertiesOption);
    QStringList words = (text + u' ' + text.toLower()).split(separator, Qt::SkipEmptyParts);
    words.removeDuplicates();
    return words;
}

/// A slip in `type`, `args` or `sql` hides what the action was meant to make.
bool isHalfWritten(const Call &call)
{
    const Node &item = call.item;
    if (call.sql || item.children.size() < 2)
        return false;
    return item["type"].text == u"run_sql" || item["args"]["sql"].exists() || !item["args"].exists();
}

class ScriptRunner {
public:
    ScriptRunner(const RunTarget &target, const RunOptions &options)
        : m_target(target), m_options(options), m_server(target.replay, target.metadata, target.diagnostics)
    {
    }

    Script run(const ScriptFiles &files)
    {
        const qsizetype firstDiagnostic = m_target.diagnostics.size();
        const bool isMarked = m_options.configVersion > 1 && std::ranges::any_of(files, hasNoTransactionMarker);
        const bool optsOut = !runsInTransaction(files, m_options);
        if (!optsOut)
            m_target.session.beginRunnerTransaction();
        for (const ScriptFile *file : files)
            runFile(*file);
        if (!optsOut)
            m_target.session.endRunnerTransaction();
        m_target.session.endMigration(m_target.replay);

        Script script = m_target.replay.finish(sourcesOf(files));
        pointAtStatements(script);
        if (isMarked && !optsOut)
            explainIdleMarker(firstDiagnostic);
        return script;
    }

private:
    void runFile(const ScriptFile &file)
    {
        m_target.replay.report(file.problems);
        if (file.sql)
            runSql(*file.sql, Excerpt(Span::whole(file.source)), false, std::nullopt);
        for (const Call &call : file.calls) {
            runCall(call);
            if (isHalfWritten(call))
                doubt(call.item.span);
        }
        if (file.unread.isValid())
            doubt(file.unread);
    }

    void doubt(const Span &unread) { m_target.replay.schema().addDoubt({unread, wordsOf(unread.text())}); }

    void runCall(const Call &call)
    {
        if (call.item["type"].text != u"run_sql") {
            runAction(m_server, call.item);
            return;
        }
        Arguments arguments = Arguments(m_server, call.item, Tr::tr("this action")).nested("args");
        arguments.text("sql");
        const bool cascade = arguments.flag("cascade");
        std::optional<bool> checked = arguments.optionalFlag("check_metadata_consistency");
        if (arguments.flag("read_only"))
            checked = false;
        m_server.reportMalformed();
        if (call.sql)
            runSql(*call.sql, call.sqlText, cascade, checked);
        else
            m_target.replay.beginStep(call.item.span, Tr::tr("Run SQL"));
    }

    void runSql(const sql::ParsedSql &parsed, const Excerpt &source, bool cascade, std::optional<bool> checked)
    {
        Replay &replay = m_target.replay;
        const Schema before = replay.schema();
        const int firstStep = replay.stepCount();
        m_target.session.run(parsed, replay);
        if (replay.stepCount() == firstStep)
            replay.beginStep(source.span(), Tr::tr("Run SQL that has no statements"));
        if (m_options.configVersion > 1)
            return;

        const QString text = QString::fromUtf8(source.text());
        const SqlRun run{source.span(), cascade, checked ? *checked : mayAlterTracked(text)};
        for (const Blame &blame : followSql(m_server, before, run))
            m_blames.append({blame, firstStep});
        if (writesMetadataTables(text))
            m_target.metadata.markRewritten();
    }

    /// The server judges a whole text, but the reader wants the statement.
    void pointAtStatements(const Script &script)
    {
        for (const auto &[blame, firstStep] : m_blames) {
            const auto isCulprit = [id = blame.culprit](const Change &change) { return describe(change).id == id; };
            const auto step = std::find_if(script.steps.begin() + firstStep, script.steps.end(), [&](const Step &each) {
                return std::ranges::any_of(each.changes, isCulprit);
            });
            if (step != script.steps.end())
                m_target.diagnostics[blame.diagnostic].span = step->span;
        }
    }

    void explainIdleMarker(qsizetype firstDiagnostic)
    {
        for (qsizetype i = firstDiagnostic; i < m_target.diagnostics.size(); ++i) {
            if (Diagnostic &diagnostic = m_target.diagnostics[i]; diagnostic.rule == rule::concurrentlyInTransaction) {
                diagnostic.help = Tr::tr("The marker on the first line counts only with --per-migration-transaction. "
                                         "If you apply with that option, set per-migration-transaction = true under "
                                         "[runner] in migrascope.toml.");
            }
        }
    }

    const RunTarget &m_target;
    const RunOptions &m_options;
    Server m_server;
    QList<std::pair<Blame, int>> m_blames;
};

} // namespace

Script runScript(const ScriptFiles &files, const RunTarget &target, const RunOptions &options)
{
    return ScriptRunner(target, options).run(files);
}

bool runsInTransaction(const ScriptFiles &files, const RunOptions &options)
{
    const Settings &settings = options.settings;
    const bool optsOut = settings.perMigrationTransaction && std::ranges::any_of(files, hasNoTransactionMarker);
    return options.configVersion == 1 || !(settings.noTransaction || optsOut);
}

QList<SourceFilePtr> sourcesOf(const ScriptFiles &files)
{
    QList<SourceFilePtr> sources;
    for (const ScriptFile *file : files)
        sources += file->source;
    return sources;
}

} // namespace migrascope::hasura
