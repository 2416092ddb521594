#include "formats/depot/authoring/expression_assistance.h"

#include "formats/depot/authoring/expression_cursor.h"
#include "formats/depot/authoring/expression_vocabulary.h"
#include "formats/depot/authoring/mentions.h"
#include "formats/document/json_editing.h"
#include "models/source/tr.h"

#include <QRegularExpression>

namespace migrascope::depot {

namespace {

int receiverOf(const PropertyType &type)
{
    using enum FunctionHelp::Receiver;
    static const QHash<QString, int> receivers{{"string", Text},    {"integer", Number}, {"number", Number},
                                               {"decimal", Number}, {"date", Instant},   {"datetime", Instant},
                                               {"boolean", Other},  {"binary", Other}};
    if (!type.containers.isEmpty())
        return type.containers.first().name == u"map" ? Map : Collection;
    if (type.base == PropertyType::Base::Struct || type.base == PropertyType::Base::Reference)
        return Nothing;
    return type.base == PropertyType::Base::Enum ? Text : receivers.value(type.name.section(u'(', 0, 0), Any);
}

/// The row that an expression reads.
class ExpressionScope {
public:
    ExpressionScope(const Cursor &cursor, const Deployment &deployment) : at(ExpressionCursor::of(cursor))
    {
        Entry entry = cursor.entry();
        // Until its start is written, an entry is most likely for the deployed version of its target.
        if (const Definition *deployed = definitionNamed(deployment.deployed.definitions, entry.target.text);
            deployed && entry.fromVersion == 0 && entry.source.text.isEmpty())
            entry.fromVersion = deployed->version;
        transition = Transition::of(entry, deployment);
    }

    /// The property that these names lead to, one inside the other. Null if it is not known.
    const Property *propertyAt(const QStringList &names) const
    {
        if (names.isEmpty() || at.bound.contains(names.first()))
            return nullptr;
        const Property *property = nullptr;
        const Definition *owner = transition.source;
        for (const QString &name : names) {
            property = owner ? owner->property(name) : nullptr;
            owner = structOf(property);
        }
        return property;
    }

    const Definition *structOf(const Property *property) const
    {
        return property && property->type.is(PropertyType::Base::Struct)
                   ? definitionNamed(*transition.sourceTypes, property->type.name)
                   : nullptr;
    }

    const ExpressionCursor at;
    Transition transition;
};

class ExpressionCompleter {
public:
    ExpressionCompleter(const Cursor &cursor, const Deployment &deployment)
        : m_cursor(cursor), m_scope(cursor, deployment), m_at(m_scope.at)
    {
    }

    Completions complete()
    {
        using enum ExpressionCursor::Place;
        if (m_at.place == Operand)
            offerOperands();
        else if (m_at.place == Member)
            offerMembers();
        else if (m_at.place == Text)
            offerWords(constantsHere());
        else if (m_at.place == CastType)
            offerWords({"string", "int", "long", "float", "double", "decimal", "boolean", "date", "datetime"});
        else if (m_at.place == AfterOperand)
            offerKeywords(followingKeywords());
        return {m_at.word, m_at.typed, m_items};
    }

private:
    /// `inner` is where the cursor goes in `code`, or -1.
    void offer(Completion item, const QString &code, int inner = -1)
    {
        const bool isWhole = m_cursor.style == 0 && m_at.word.begin == m_cursor.word.begin;
        const bool needsQuotes = isWhole && (m_cursor.isJson || code.startsWith(u'\''));
        // Quotes can be put around only what is the whole expression.
        if (needsQuotes && m_at.word.end != m_cursor.word.end)
            return;
        const QString lead = isWhole && m_cursor.needsSpace ? " " : "";
        const QString quoted = textNode(code).toJson();
        if (m_cursor.style == '\'')
            item.text = QString(code).replace(u'\'', "''");
        else
            item.text = lead + (needsQuotes ? quoted : m_cursor.style == '"' ? quoted.mid(1).chopped(1) : code);
        item.cursor = inner < 0 ? -1 : inner + static_cast<int>(lead.size()) + static_cast<int>(needsQuotes);
        m_items << item;
    }

    void offerWords(const QStringList &words)
    {
        for (const QString &word : words)
            offer({Completion::Kind::Word, word}, word);
    }

    void offerKeywords(const Words &keywords)
    {
        static const QHash<QString, QString> openers{{"as", "cast|with"}, {"when", "case"}, {"then", "when"},
                                                     {"else", "then"},    {"end", "then"},  {"of", "for"},
                                                     {"where", "of"}};
        for (const Word &keyword : keywords) {
            const QRegularExpression opener(R"(\b()" + openers.value(keyword.name) + R"()\b)",
                                            QRegularExpression::CaseInsensitiveOption);
            if (!openers.contains(keyword.name) || m_at.before.contains(opener))
                offer({Completion::Kind::Word, keyword.name}, keyword.name);
        }
    }

    void offerProperties(const Definition *owner)
    {
        for (const Property &property : owner ? owner->properties : QList<Property>())
            offer({Completion::Kind::Column, property.name, typeTextOf(property)}, property.name);
    }

    void offerFunctions(bool areMethods, int receiver)
    {
        for (const FunctionHelp &function : functionHelp()) {
            if (areMethods ? (function.receivers & receiver) == 0 : function.receivers != FunctionHelp::Nothing)
                continue;
            const QString name = function.name();
            const bool hasArguments = !m_at.isCalled && !function.signature.endsWith(u"()");
            offer({Completion::Kind::Object, name, function.signature.mid(name.size())},
                  m_at.isCalled ? name : name + "()", hasArguments ? static_cast<int>(name.size()) + 1 : -1);
        }
    }

    void offerOperands()
    {
        static const QRegularExpression nullTest(R"(\bis(\s+not)?\z)", QRegularExpression::CaseInsensitiveOption);
        if (const QRegularExpressionMatch test = nullTest.match(m_at.before); test.hasMatch())
            return offerWords(test.hasCaptured(1) ? QStringList{"null"} : QStringList{"null", "not null"});
        offerWords(m_at.bound);
        offerProperties(m_scope.transition.source);
        for (const QString &constant : constantsHere())
            offer({Completion::Kind::Word, constant, Tr::tr("constant text")}, u'\'' + constant + u'\'');
        for (const QString &field : builtInFields())
            offer({Completion::Kind::Column, field, Tr::tr("built in")}, field);
        offerFunctions(false, FunctionHelp::Nothing);
        offerKeywords(leadingKeywords());
        if (m_at.before.endsWith(u"case", Qt::CaseInsensitive))
            offerWords({"when"});
    }

    void offerMembers()
    {
        const Property *owner = m_scope.propertyAt(m_at.owners);
        if (owner && owner->type.is(PropertyType::Base::Reference))
            offer({Completion::Kind::Column, "id", "string!"}, "id");
        offerProperties(m_scope.structOf(owner));
        offerFunctions(true, owner ? receiverOf(owner->type) : FunctionHelp::Any);
    }

    /// The units of time, or the values of the enum that is compared or assigned.
    QStringList constantsHere() const
    {
        static const QRegularExpression unit(R"(\bdate_(add|trunc|diff)\s*\(\z)",
                                             QRegularExpression::CaseInsensitiveOption);
        static const QRegularExpression comparison(R"((?<![\w$.])([\w$.]++)\s*+[=!]?=\z)",
                                                   QRegularExpression::UseUnicodePropertiesOption);
        static const QRegularExpression result(R"((\A|[?:]|\bthen|\belse)\z)",
                                               QRegularExpression::CaseInsensitiveOption);
        if (m_at.before.contains(unit))
            return {"day", "week", "month", "quarter", "year", "hour", "minute", "second", "millisecond"};
        const Transition &transition = m_scope.transition;
        if (const QRegularExpressionMatch match = comparison.match(m_at.before); match.hasMatch())
            return valuesOf(m_scope.propertyAt(match.captured(1).split(u'.')), *transition.sourceTypes);
        if (!transition.target || m_cursor.path.size() < 3 || !m_at.before.contains(result))
            return {};
        return valuesOf(transition.target->property(m_cursor.path.last()), *transition.targetTypes);
    }

    static QStringList valuesOf(const Property *property, const Definitions &types)
    {
        static const QRegularExpression needsEscape(R"(['"\\\n\r#:,\[\]{}])");
        QStringList values = property && property->type.is(PropertyType::Base::Enum)
                                 ? types.value(property->type.name).values
                                 : QStringList();
        values.removeIf([](const QString &value) { return value.contains(needsEscape); });
        return values;
    }

    const Cursor &m_cursor;
    const ExpressionScope m_scope;
    const ExpressionCursor &m_at;
    QList<Completion> m_items;
};

std::optional<Mention> mentionOfFunction(const Span &span, bool isMethod)
{
    for (const FunctionHelp &function : functionHelp()) {
        if ((function.receivers != FunctionHelp::Nothing) == isMethod &&
            function.name().compare(span.text(), Qt::CaseInsensitive) == 0)
            return Mention{span, (isMethod ? Tr::tr("Method %1") : Tr::tr("Function %1")).arg(function.name()),
                           function.meaning, function.signature};
    }
    return {};
}

} // namespace

Completions completeExpression(const Cursor &cursor, const Deployment &deployment)
{
    return ExpressionCompleter(cursor, deployment).complete();
}

std::optional<Mention> mentionInExpression(const Cursor &cursor, const Deployment &deployment)
{
    using enum ExpressionCursor::Place;
    const ExpressionScope scope(cursor, deployment);
    const ExpressionCursor &at = scope.at;
    const QString name = at.word.text();
    if (at.place == Nowhere || at.place == Text || at.place == CastType ||
        (at.place != Member && at.bound.contains(name)))
        return {};
    if (auto function = at.isCalled ? mentionOfFunction(at.word, at.place == Member) : std::nullopt)
        return function;
    if (at.place != Member) {
        auto mention = mentionOfProperty(at.word, scope.transition.source, name);
        mention = mention ? mention : mentionOfWord(at.word, builtInFieldWords(), name);
        return mention ? mention : mentionOfWord(at.word, leadingKeywords() + followingKeywords(), name.toLower());
    }
    const Property *owner = scope.propertyAt(at.owners);
    if (owner && owner->type.is(PropertyType::Base::Reference) && name == u"id")
        return Mention{
            at.word, name,
            Tr::tr("The id of the row of \"%1\". Nothing else can be read through a reference.").arg(owner->type.name)};
    return mentionOfProperty(at.word, scope.structOf(owner), name);
}

} // namespace migrascope::depot
