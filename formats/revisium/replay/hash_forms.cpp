#include "formats/revisium/replay/hash_forms.h"

#include "formats/revisium/schema/object_hash.h"

#include <algorithm>

namespace migrascope::revisium {
namespace {

constexpr int sha1Digits = 40;
constexpr int sha256Digits = 64;

} // namespace

HashForms::HashForms(const std::vector<Entry> &entries)
{
    for (const Entry &entry : entries) {
        if (isHash(entry.hash.text))
            ++(entry.hash.text.size() == sha1Digits ? m_sha1Count : m_sha256Count);
    }
}

QString HashForms::hashOf(const Node &document, const QString &stored) const
{
    const auto digest = [&](bool isLong) {
        return objectHash(document, isLong ? QCryptographicHash::Sha256 : QCryptographicHash::Sha1);
    };
    const bool mostAreLong = m_sha256Count > m_sha1Count;
    if (!isHash(stored))
        return digest(mostAreLong);
    const bool isLong = stored.size() == sha256Digits;
    QString alike = digest(isLong);
    if (alike == stored || isLong == mostAreLong || (isLong ? m_sha256Count : m_sha1Count) > 1)
        return alike;
    return digest(mostAreLong);
}

bool HashForms::isHash(const QString &text)
{
    return (text.size() == sha1Digits || text.size() == sha256Digits) &&
           std::ranges::all_of(text, [](QChar each) { return QStringView(u"0123456789abcdefABCDEF").contains(each); });
}

} // namespace migrascope::revisium
