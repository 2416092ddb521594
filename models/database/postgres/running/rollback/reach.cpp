#include "models/database/postgres/running/rollback/reach.h"

#include "models/database/postgres/running/rollback/code_findings.h"
#include "models/database/postgres/running/rollback/reach_sql.h"
#include "models/runbook/postgres_facts.h"

namespace migrascope::database::postgres {
namespace {

/// It evaluates nothing that it names.
bool onlyDeclares(const SqlStatement &statement)
{
    static const QStringList kinds{
        "AlterEnumStmt",      "AlterObjectSchemaStmt", "AlterOwnerStmt",   "CommentStmt", "CreateEnumStmt",
        "CreateFunctionStmt", "CreateTrigStmt",        "DropStmt",         "GrantStmt",   "RenameStmt",
        "TransactionStmt",    "VariableSetStmt",       "VariableShowStmt", "ViewStmt"};
    return kinds.contains(statement.kind);
}

class ReachFinder {
public:
    explicit ReachFinder(Wire &wire) : m_wire(wire) {}

    tl::expected<Reach, EngineError> find(const SqlStatement &statement)
    {
        const Reply path = m_wire.command(
            "SELECT pg_catalog.current_schema(); SELECT pg_catalog.unnest(pg_catalog.current_schemas(true))");
        if (path.error)
            return tl::make_unexpected(*path.error);
        readStatement(statement);
        // What is made there could take the place of the built-ins, on which our own queries rely.
        if (const QString home = path.rows[0][0]; isSystemSchema(home) && statement.kind != u"VariableSetStmt" &&
                                                  statement.control == SqlStatement::Control::None)
            hide("search_path = " + home);
        for (const QStringList &row : path.rows.mid(1))
            m_names << row[0];
        if (const auto error = follow())
            return tl::make_unexpected(*error);

        // To protect what a trigger may draw from would lock sequences all over the database. To set one is worse.
        const Reach direct = m_reach;
        m_followsTriggers = true;
        m_setsSequence = false;
        if (const auto error = m_reach.firesTriggers ? follow() : std::nullopt)
            return tl::make_unexpected(*error);
        if (!m_setsSequence) {
            m_reach.sequences = direct.sequences;
            m_reach.movesAnySequence = direct.movesAnySequence;
        }
        return m_reach;
    }

private:
    void escape(const QString &words) { m_reach.escape = m_reach.escape.isEmpty() ? words : m_reach.escape; }
    void hide(const QString &words)
    {
        m_reach.opacity = m_reach.opacity.isEmpty() ? words : m_reach.opacity;
        m_reach.movesAnySequence = m_reach.movesAnySequence || !words.isEmpty();
    }

    void take(const CodeFindings &found)
    {
        escape(found.escape);
        hide(found.opacity);
        m_extensions << found.extensions;
        m_names.unite(found.names);
        m_written.unite(found.serialTables);
        m_setsSequence = m_setsSequence || found.setsSequence;
        m_reach.movesAnySequence = m_reach.movesAnySequence || found.movesUnnamedSequence;
    }

    /// Code may rename a table, or put a view on it, before it writes. So all its names count once any of it writes.
    void readCode(const QString &code, bool writes)
    {
        const CodeFindings found = CodeFindings::of(code, CodeFindings::Kind::Body);
        take(found);
        m_namesInCode.unite(found.names);
        m_codeWrites = m_codeWrites || writes || found.writes;
        if (m_codeWrites)
            m_written.unite(m_namesInCode);
    }

    void readStatement(const SqlStatement &statement)
    {
        take(CodeFindings::of(QString::fromUtf8(statement.text.text()), CodeFindings::Kind::Statement));
        if (onlyDeclares(statement)) {
            m_names.clear();
            m_written.clear();
            m_reach.movesAnySequence = false;
        }
        for (const QString &table : statement.facts.value(postgres_fact::written))
            m_written << table;
        if (statement.facts.contains(postgres_fact::serverFile))
            escape("COPY");
        // Even to create such a function loads a library, or runs part of its text.
        const QString language = postgres_fact::of(statement, postgres_fact::language);
        if (!language.isEmpty() && language != u"sql" && language != u"plpgsql")
            escape("LANGUAGE " + language);
        if (statement.kind == u"DoStmt")
            readCode(postgres_fact::of(statement, postgres_fact::body), false);
        if (statement.kind == u"CreateExtensionStmt" && !m_extensions.isEmpty()) {
            const Reply installed = m_wire.ask("SELECT FROM pg_extension WHERE extname = " +
                                               m_wire.literal(postgres_fact::of(statement, postgres_fact::name)));
            if (!installed.rows.isEmpty())
                m_extensions.clear();
        }
    }

    void readRow(const QString &kind, const QString &text)
    {
        m_reach.firesTriggers = m_reach.firesTriggers || kind == u"trigger";
        if ((kind == u"trigger" && !m_followsTriggers) || m_seen.contains({kind, text}))
            return;
        m_seen.insert({kind, text});
        if (kind == u"outside")
            escape(text);
        else if (kind == u"opaque")
            hide(text);
        else if (kind == u"sequence")
            m_reach.sequences << text.toUInt();
        else if (kind == u"code" || kind == u"rule")
            readCode(text, kind == u"rule");
        else if (!kind.isEmpty())
            take(CodeFindings::of(text, CodeFindings::Kind::Body));
    }

    /// Asks until the answers bring no new name.
    std::optional<EngineError> follow()
    {
        for (qsizetype known = -1; m_reach.escape.isEmpty() && known != m_names.size() + m_written.size();) {
            known = m_names.size() + m_written.size();
            // Code that changes its search path, or its role, may mean a table of any schema.
            const bool isAnySchema = m_names.contains("search_path") || m_namesInCode.contains("schema") ||
                                     m_namesInCode.contains("role") || m_namesInCode.contains("authorization");
            const Reply reply = m_wire.ask(
                "WITH RECURSIVE given (names, written, is_any_schema) AS NOT MATERIALIZED "
                "(SELECT " +
                m_wire.array(m_names.values()) + "::name[], " + m_wire.array(m_written.values()) + "::name[], " +
                (isAnySchema ? "true" : "false") + "), uncontained AS (SELECT oid FROM pg_proc p WHERE " +
                uncontainedFunctionSql(m_wire) + ")," + reachSql);
            if (reply.error)
                return reply.error;
            for (const QStringList &row : reply.rows)
                readRow(row[0], row[1]);
        }
        if (!m_extensions.isEmpty())
            escape("EXTENSION " + m_extensions.first());
        return std::nullopt;
    }

    Wire &m_wire;
    Reach m_reach;
    QSet<QString> m_names;
    QSet<QString> m_written;
    QSet<QString> m_namesInCode;
    QSet<std::pair<QString, QString>> m_seen;
    QStringList m_extensions;
    bool m_codeWrites = false;
    bool m_setsSequence = false;
    bool m_followsTriggers = false;
};

} // namespace

tl::expected<Reach, EngineError> Reach::of(const SqlStatement &statement, Wire &wire)
{
    return ReachFinder(wire).find(statement);
}

QByteArray uncontainedFunctionSql(const Wire &wire)
{
    // An aggregate has no code of its own, and a range type's constructors are the server's. The immutable functions
    // of any extension are taken at their word.
    return R"((p.oid >= 16384 AND p.prokind <> 'a' AND p.prolang IN (SELECT oid FROM pg_language WHERE NOT lanpltrusted)
        AND NOT EXISTS (SELECT FROM pg_depend d LEFT JOIN pg_extension e ON e.oid = refobjid AND deptype = 'e'
                        WHERE classid = 'pg_proc'::regclass AND objid = p.oid
                          AND (deptype = 'i' OR deptype = 'e' AND p.provolatile = 'i' OR extname = ANY ()" +
           wire.array(containedExtensions()) + "))))";
}

} // namespace migrascope::database::postgres
