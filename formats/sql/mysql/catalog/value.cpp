#include "formats/sql/mysql/catalog/value.h"

namespace migrascope::sql::mysql {

Value Value::either(const Value &one, const Value &other)
{
    constexpr qsizetype mostTexts = 16;
    if (one == other)
        return one;
    QStringList texts = one.texts + other.texts;
    texts.removeDuplicates();
    return texts.size() > mostTexts ? Value() : Value{State::Unknown, texts};
}

} // namespace migrascope::sql::mysql
