#include "formats/hasura/metadata/row_rule.h"

#include "models/source/suggestion.h"

namespace migrascope::hasura {
namespace {

/// `eq` for both `_eq` and `$eq`. Empty for a key that is no operator.
QString operatorOf(const QString &key)
{
    return key.startsWith(u'_') || key.startsWith(u'$') ? key.mid(1) : QString();
}

bool comparesColumns(const QString &name)
{
    return QStringList{"ceq", "cne", "cneq", "cgt", "clt", "cgte", "clte"}.contains(name);
}

const QStringList &valueOperators()
{
    static const QStringList names =
        QString("eq ne neq in nin gt lt gte lte like nlike ilike nilike similar nsimilar regex iregex nregex niregex "
                "contains contained_in has_key has_keys_any has_keys_all is_null cast")
            .split(u' ');
    return names;
}

/// Its fix is never safe: the operator decides who may see a row.
Advice suggestOperator(const QString &key)
{
    const QString name = operatorOf(key).isEmpty() ? key : operatorOf(key);
    const QString nearest = valueOperators().contains(name) ? name : nearestName(name, valueOperators());
    if (nearest.isEmpty())
        return {};
    Advice advice(Tr::tr("Did you mean \"%1\"?").arg(u'_' + nearest));
    advice.wrong = key;
    advice.right = u'_' + nearest;
    return advice;
}

QString symbolOf(const QString &name)
{
    static const QHash<QString, QString> symbols{{"eq", "="}, {"ne", "!="},  {"neq", "!="}, {"gt", ">"},
                                                 {"lt", "<"}, {"gte", ">="}, {"lte", "<="}, {"nin", "not in"}};
    return symbols.value(comparesColumns(name) ? name.mid(1) : name, name);
}

bool isSessionVariable(const Node &value)
{
    return value.isText() && (value.text.startsWith("x-hasura-", Qt::CaseInsensitive) ||
                              value.text.compare("req_user_id", Qt::CaseInsensitive) == 0);
}

/// The server turns a literal into SQL of the column's type once, and a session variable on each request.
Need::Reason reasonFor(const Node &value)
{
    return isSessionVariable(value) || value.kind == Node::Kind::Null ? Need::Reason::Existence : Need::Reason::Type;
}

QString valueText(const Node &value)
{
    return isSessionVariable(value) ? value.text : value.toJson();
}

class RuleWriter {
public:
    explicit RuleWriter(Draft &draft) : m_draft(draft), m_server(draft.server()) {}

    void write(const Table &table, const Node &rule)
    {
        if (!rule.isMap()) {
            rejectShape(rule, Node::Kind::Map);
            return;
        }
        writeJoined(rule, " and ", "true", [&](const Node &entry) { writeEntry(table, entry); });
    }

private:
    void rejectShape(const Node &value, Node::Kind wanted)
    {
        m_server.malformed() += Diagnostic::error(
            rule::invalidStructure, value.span,
            Tr::tr("This part of the rule must be %1, but is %2").arg(kindName(wanted), kindName(value.kind)));
    }

    void writeJoined(const Node &parent, const QString &joint, const QString &ifNone,
                     const std::function<void(const Node &)> &writeOne)
    {
        if (parent.children.empty())
            m_draft.say(ifNone);
        for (const Node &child : parent.children) {
            if (&child != &parent.children.front())
                m_draft.say(joint);
            writeOne(child);
        }
    }

    void writeBracketed(const Table &table, const Node &rule)
    {
        m_draft.say(" (");
        write(table, rule);
        m_draft.say(")");
    }

    void writeEntry(const Table &table, const Node &entry)
    {
        const QString name = operatorOf(entry.key);
        if (name == u"and" || name == u"or") {
            writeJunction(table, entry, name);
        } else if (name == u"not") {
            m_draft.say("not");
            writeBracketed(table, entry);
        } else if (name == u"exists") {
            writeExists(entry);
        } else if (const ItemPtr field = m_server.metadata().find(Item::Kind::Relationship, table.id, entry.key)) {
            m_draft.nameItem(*field, entry.keySpan);
            writeOver(m_server.schema().table(field->target), entry);
        } else if (!table.column(entry.key) && m_server.metadata().isUnsure(table.qualifiedName())) {
            m_draft.say(entry.key + u' ' + entry.toJson());
        } else {
            writeComparisons(table, entry);
        }
    }

    void writeJunction(const Table &table, const Node &list, const QString &word)
    {
        if (!list.isList()) {
            rejectShape(list, Node::Kind::List);
            return;
        }
        const bool needsBrackets = word == u"or" && list.children.size() > 1;
        m_draft.say(needsBrackets ? "(" : "");
        writeJoined(list, u' ' + word + u' ', word == u"or" ? "false" : "true",
                    [&](const Node &rule) { write(table, rule); });
        m_draft.say(needsBrackets ? ")" : "");
    }

    void writeExists(const Node &entry)
    {
        Arguments arguments(m_server, entry, u'"' + entry.key + u'"');
        const ObjectName name = arguments.objectName("_table");
        const Node &where = arguments.required("_where");
        if (!arguments.isWellFormed())
            return;
        const TablePtr other = m_server.trackedTable(name);
        m_draft.say("exists ");
        if (other)
            m_draft.nameTable(*other, name.span);
        else
            m_draft.say(name.qualified());
        writeOver(other, where);
    }

    /// A rule about another table, which is null if that is not known.
    void writeOver(const TablePtr &other, const Node &rule)
    {
        const ItemPtr tracking = other ? m_server.metadata().tracking(other->id) : nullptr;
        if (!tracking) {
            m_draft.say(u' ' + rule.toJson());
            return;
        }
        m_draft.need(tracking->id);
        writeBracketed(*other, rule);
    }

    void writeComparisons(const Table &table, const Node &entry)
    {
        if (!table.column(entry.key)) {
            refuseUnknownField(table, entry);
            m_draft.say(u' ' + entry.toJson());
        } else if (!entry.isMap()) {
            m_draft.nameColumn(table, entry.key, entry.keySpan, reasonFor(entry));
            m_draft.say(" = " + valueText(entry));
        } else {
            m_draft.need(table.column(entry.key)->id);
            writeJoined(entry, " and ", "true", [&](const Node &operand) { writeComparison(table, entry, operand); });
        }
    }

    /// It may be a slip for a relationship as well as for a column.
    void refuseUnknownField(const Table &table, const Node &entry)
    {
        QStringList others{"_and", "_or", "_not", "_exists"};
        for (const ItemPtr &item : m_server.metadata().ofTable(table.id)) {
            if (item->kind == Item::Kind::Relationship)
                others += item->name;
        }
        m_draft.nameUnknownColumn(table, entry.key, entry.keySpan, others);
    }

    void writeComparison(const Table &table, const Node &column, const Node &operand)
    {
        const QString name = operatorOf(operand.key);
        const bool hasValue = !comparesColumns(name) && name != u"is_null" && name != u"cast";
        m_draft.nameColumn(table, column.key, column.keySpan, hasValue ? reasonFor(operand) : Need::Reason::Existence);
        m_draft.say(u' ' + symbolOf(name) + u' ');
        if (comparesColumns(name) && operand.isText()) {
            m_draft.nameColumn(table, operand.text, operand.span, Need::Reason::Type);
            return;
        }
        m_draft.say(valueText(operand));
        if (!comparesColumns(name) && !valueOperators().contains(name) && !name.startsWith("st_")) {
            m_server.refuse({}, operand.keySpan, Tr::tr("\"%1\" is not an operator").arg(operand.key),
                            suggestOperator(operand.key));
        }
    }

    Draft &m_draft;
    Server &m_server;
};

} // namespace

void addRowRule(Draft &draft, const Table &table, const Node &rule)
{
    if (!rule.exists())
        return;
    draft.beginLine(rule.key);
    RuleWriter(draft).write(table, rule);
}

void addPresets(Draft &draft, const Table &table, const Node &presets)
{
    for (const Node &preset : presets.children) {
        draft.beginLine("set");
        draft.nameColumn(table, preset.key, preset.keySpan, reasonFor(preset));
        draft.say(" = " + valueText(preset));
    }
}

} // namespace migrascope::hasura
