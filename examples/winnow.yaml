# Ranks texts by their meaning, which saves calls. The model runs on this machine.
embeddings:
  kind: local

functions:
  # ai_filter('Does the customer want money back?', body)
  ai_filter:
    kind: openai
    url: ${MODEL_URL:-https://api.openai.com/v1}
    model: ${MODEL:-gpt-4o-mini}
    apiKey: ${OPENAI_API_KEY}
    costPerMillionInputTokens: 0.15    # put in your provider's prices
    costPerMillionOutputTokens: 0.60
    keepAnswers: 7d

  # ai_classify(body, 'billing, delivery, other')
  ai_classify:
    kind: openai
    returns: text
    choices: argument
    url: ${MODEL_URL:-https://api.openai.com/v1}
    model: ${MODEL:-gpt-4o-mini}
    apiKey: ${OPENAI_API_KEY}
    costPerMillionInputTokens: 0.15
    costPerMillionOutputTokens: 0.60
    keepAnswers: 7d

  # ai_score('How angry is the customer, from 0 to 10?', body)
  ai_score:
    kind: openai
    returns: double
    # range: [0, 10]   # set it to your scale, and error= can estimate avg(ai_score(...))
    url: ${MODEL_URL:-https://api.openai.com/v1}
    model: ${MODEL:-gpt-4o-mini}
    apiKey: ${OPENAI_API_KEY}
    costPerMillionInputTokens: 0.15
    costPerMillionOutputTokens: 0.60
    keepAnswers: 7d

  # ai_extract('Which product is named? Say none if there is none.', body)
  ai_extract:
    kind: openai
    returns: text
    url: ${MODEL_URL:-https://api.openai.com/v1}
    model: ${MODEL:-gpt-4o-mini}
    apiKey: ${OPENAI_API_KEY}
    costPerMillionInputTokens: 0.15
    costPerMillionOutputTokens: 0.60
    keepAnswers: 7d
