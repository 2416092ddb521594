#include "formats/rorm/reading/suggestions.h"

#include "models/source/suggestion.h"
#include "models/source/tr.h"

#include <QMap>

#include <algorithm>

namespace migrascope::rorm {
namespace {

QString plainLetters(const QString &word)
{
    return word.toLower().remove('_').remove(' ');
}

/// From and to plain letters.
QString inRormsTerms(QString word)
{
    static const QMap<QString, QString> terms{{"string", "varchar"},
                                              {"int", "int32"},
                                              {"integer", "int32"},
                                              {"smallint", "int16"},
                                              {"bigint", "int64"},
                                              {"i16", "int16"},
                                              {"i32", "int32"},
                                              {"i64", "int64"},
                                              {"bool", "boolean"},
                                              {"float", "floatnumber"},
                                              {"f32", "floatnumber"},
                                              {"double", "doublenumber"},
                                              {"f64", "doublenumber"},
                                              {"blob", "binary"},
                                              {"bytea", "binary"},
                                              {"enum", "choices"},
                                              {"timestamptz", "datetime"},
                                              {"default", "defaultvalue"},
                                              {"references", "foreignkey"},
                                              {"sql", "rawsql"}};
    static const QMap<QString, QString> parts{
        {"add", "create"}, {"drop", "delete"}, {"remove", "delete"}, {"table", "model"}, {"column", "field"}};
    if (terms.contains(word))
        return terms.value(word);
    for (auto part = parts.begin(); part != parts.end(); ++part)
        word.replace(part.key(), part.value());
    return word;
}

/// One letter more, less or other, or two swapped. Other digits are another width, and no slip.
bool isOneSlip(QString typed, QString meant)
{
    const qsizetype shared = std::ranges::mismatch(typed, meant).in1 - typed.begin();
    typed.remove(0, shared);
    meant.remove(0, shared);
    while (!typed.isEmpty() && meant.endsWith(typed.back())) {
        typed.chop(1);
        meant.chop(1);
    }
    if (typed.size() == 2)
        return meant == QString(typed.back()) + typed.front();
    return typed.size() <= 1 && meant.size() <= 1 &&
           std::ranges::none_of(typed + meant, [](QChar each) { return each.isDigit(); });
}

} // namespace

QString stillEmpty(const QString &key)
{
    return Tr::tr("\"%1\" has no value yet").arg(key);
}

Advice suggestFixedWord(const QString &word, const QStringList &vocabulary)
{
    const QString plain = plainLetters(word);
    Advice advice = suggestWord(word, vocabulary);
    if (!advice.right.isEmpty() && isOneSlip(plain, plainLetters(advice.right)))
        return advice;
    advice.safety = Fix::Safety::NeedsReview;
    if (const auto meant = std::ranges::find(vocabulary, inRormsTerms(plain), plainLetters);
        meant != vocabulary.end()) {
        advice.text = Tr::tr("Did you mean \"%1\"?").arg(*meant);
        advice.wrong = word;
        advice.right = *meant;
    }
    if (advice.text.isEmpty())
        advice.text = Tr::tr("Use one of these: %1.").arg(vocabulary.join(", "));
    return advice;
}

} // namespace migrascope::rorm
