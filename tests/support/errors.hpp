#pragma once

#include <gmock/gmock.h>

#include "orthopack/error.hpp"

/// The expression must throw an orthopack::Error whose message holds the text.
#define EXPECT_REFUSED(expression, text) \
  EXPECT_THAT([&] { (void)(expression); }, testing::ThrowsMessage<orthopack::Error>(testing::HasSubstr(text)))
