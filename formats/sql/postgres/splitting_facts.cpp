#include "formats/sql/postgres/splitting_facts.h"

#include "models/runbook/postgres_facts.h"
#include "models/schema/tokens/tokenizer.h"

namespace migrascope::sql::postgres {
namespace {

class FactFinder {
public:
    explicit FactFinder(Ast statement)
    {
        walk(statement);
        readSubject(statement);
        readSetting(statement);
        readRoutine(statement);
        flag(postgres_fact::ifNotExists, static_cast<bool>(statement["if_not_exists"]));
        flag(postgres_fact::chain, static_cast<bool>(statement["chain"]));
        flag(postgres_fact::serverFile, statement.is("CopyStmt") && (statement["filename"] || statement["is_program"]));
        constexpr int withHold = 0x20;
        flag(postgres_fact::needsBlock, statement.is("LockStmt") || (statement.is("DeclareCursorStmt") &&
                                                                     (statement["options"].number() & withHold) == 0));
        for (auto fact = m_facts.begin(); fact != m_facts.end(); ++fact) {
            if (fact.key() != postgres_fact::values)
                fact->removeDuplicates();
        }
    }

    const QMap<QString, QStringList> &facts() const { return m_facts; }

private:
    void add(const QString &key, const QString &value)
    {
        if (!value.isEmpty())
            m_facts[key] << value;
    }

    void flag(const QString &key, bool holds)
    {
        if (holds)
            m_facts.insert(key, {});
    }

    void addRelation(QStringList parts)
    {
        parts.removeAll(QString());
        for (QString &part : parts)
            part = '"' + part.replace('"', R"("")") + '"';
        add(postgres_fact::relations, parts.join('.'));
    }

    void walk(Ast node)
    {
        if (node["relname"])
            addRelation({node["schemaname"].text(), node["relname"].text()});
        add(postgres_fact::roles, node["rolename"].text());
        if (node.is("InsertStmt") || node.is("UpdateStmt") || node.is("DeleteStmt") || node.is("MergeStmt") ||
            node["is_from"])
            add(postgres_fact::written, node["relation"]["relname"].text());
        if (node.is("FuncCall") || node.key() == "funccall")
            readCall(node);

        const Ast onCommit = node["oncommit"] ? node["oncommit"] : node["onCommit"];
        if (onCommit == "ONCOMMIT_DROP" || onCommit == "ONCOMMIT_DELETE_ROWS") {
            add(onCommit == "ONCOMMIT_DROP" ? postgres_fact::droppedOnCommit : postgres_fact::emptiedOnCommit,
                (node["rel"] ? node["rel"] : node["relation"])["relname"].text());
        }
        for (const Ast child : node) {
            if (child.begin() != child.end())
                walk(child);
        }
    }

    void readCall(Ast call)
    {
        const QString function = call["funcname"].last().text();
        add(postgres_fact::functions, function);
        if (function == u"set_config" && call["args"].at(2)["boolval"]["boolval"])
            add(postgres_fact::localSettings, call["args"].at(0).stringConstant().value_or(QString()).toLower());
    }

    void readSubject(Ast node)
    {
        for (const char *key : {"removeType", "objtype", "renameType", "objectType"}) {
            if (node[key].word().starts_with("OBJECT_"))
                add(postgres_fact::objectType, node[key].text());
        }
        add(postgres_fact::name, node["extname"].text());
        add(postgres_fact::name, node["savepoint_name"].text());
        flag(postgres_fact::cascade, node["behavior"] == "DROP_CASCADE" || node["options"].hasOptionOn("cascade"));
        if (node.is("CreateRoleStmt"))
            add(postgres_fact::name, node["role"].text());
        if (node.is("CreateExtensionStmt"))
            add(postgres_fact::schema, node["options"].option("schema")["arg"].text());
        if (node["objtype"] == "OBJECT_EXTENSION")
            add(postgres_fact::name, node["object"].text());
        if (node["renameType"] == "OBJECT_ROLE")
            add(postgres_fact::roles, node["subname"].text());
        for (const Ast role : node["granted_roles"])
            add(postgres_fact::roles, role["priv_name"].text());
        for (const Ast table : node.is("TruncateStmt") ? node["relations"] : Ast())
            add(postgres_fact::written, table["relname"].text());

        static const QStringList relationTypes{"OBJECT_TABLE",   "OBJECT_INDEX",    "OBJECT_VIEW",
                                               "OBJECT_MATVIEW", "OBJECT_SEQUENCE", "OBJECT_FOREIGN_TABLE"};
        for (const Ast dropped : node.is("DropStmt") ? node["objects"] : Ast()) {
            if (node["removeType"] == "OBJECT_EXTENSION")
                add(postgres_fact::name, dropped.text());
            else if (relationTypes.contains(node["removeType"].text()))
                addRelation(dropped.names());
        }
    }

    void readModes(Ast modes)
    {
        flag(postgres_fact::transactionModes, static_cast<bool>(modes));
        flag(postgres_fact::readOnly, modes.option("transaction_read_only")["arg"]["ival"]["ival"].number() != 0);
    }

    void readSetting(Ast node)
    {
        if (node.is("TransactionStmt"))
            readModes(node["options"]);
        if (!node.is("VariableSetStmt"))
            return;
        const QString setting = node["name"].text().toLower();
        add(postgres_fact::name, setting);
        if (setting == u"transaction" || setting == u"transaction snapshot") {
            readModes(node["args"]);
            return;
        }
        flag(postgres_fact::transactionModes,
             setting == u"transaction_isolation" || setting == u"transaction_deferrable");
        if (node["is_local"])
            add(postgres_fact::localSettings, setting);
        for (const Ast value : node["kind"] == "VAR_SET_VALUE" ? node["args"] : Ast()) {
            const QString number =
                value["fval"] ? value["fval"]["fval"].text() : QString::number(value["ival"]["ival"].number());
            m_facts[postgres_fact::values] << value.stringConstant().value_or(number);
        }
        const QString first = m_facts.value(postgres_fact::values).value(0);
        if ((setting == u"role" && first != u"none") || setting == u"session_authorization")
            add(postgres_fact::roles, first);
    }

    void readRoutine(Ast node)
    {
        flag(postgres_fact::mayCommit, node.is("CallStmt"));
        if (!node.is("DoStmt") && !node.is("CreateFunctionStmt"))
            return;
        const Ast options = node.is("DoStmt") ? node["args"] : node["options"];
        const QString implied = node.is("DoStmt") ? "plpgsql" : "sql";
        const QString body = options.option("as")["arg"].names().value(0);
        add(postgres_fact::language, options.option("language") ? options.option("language")["arg"].text() : implied);
        add(postgres_fact::body, body);
        if (node.is("DoStmt")) {
            const QByteArray code = body.toUtf8();
            flag(postgres_fact::mayCommit,
                 std::ranges::any_of(Tokenizer(Dialect::Postgres, code).rest(),
                                     [](const Token &token) { return token.isAnyOf({"commit", "rollback"}); }));
        }
    }

    QMap<QString, QStringList> m_facts;
};

} // namespace

QMap<QString, QStringList> factsOfStatement(Ast node)
{
    return FactFinder(node).facts();
}

} // namespace migrascope::sql::postgres
