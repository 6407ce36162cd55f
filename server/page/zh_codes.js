// The service's errors in Chinese, by their `code`. One that is not here is shown in English only.

/** @type {Record<string, string | undefined>} */
export const zhCodes = {
    unreadable_body: "无法读取所提交的内容。",
    body_too_large: "文件太大。请拆分订单，或删去不需要的工作表。",
    url_too_long: "板材、余料、封边条和连纹组的设置太多，请删去一些。",
    check_failed: "方案未通过服务自身的校验，因此没有给出。请告知服务管理员。",
    out_of_memory: "服务内存不足。请稍后重试，或拆分订单。",
    request_timeout: "上传太慢，已超时。请重试。",
    bad_gateway: "服务暂时不可用，请稍后重试。",
    gateway_timeout: "服务没有及时响应，请稍后重试。",

    invalid_value: "此值无效，或超出了允许的范围。",
    missing_field: "缺少必填的内容。",
    over_limit: "数量或尺寸超出了上限。",
    duplicate_id: "名称或编号重复。",
    unknown_id: "清单中没有这个编号。",
    conflict: "这些设置相互矛盾，或不能一起使用。",
    needs_layers: "此设置只适用于分层的排样方式。",
    needs_sheet_costs: "已填写锯切费用，因此每种板材都需要单价。",
    no_usable_area: "修边之后，板材没有可用的面积。",
    defect_off_sheet: "缺陷超出了板材的范围。",
    no_cut_size: "减去封边条厚度后，开料尺寸不大于 0。请检查单位是否一致。",
    invalid_group: "连纹组中各零件的材料和数量必须相同，且每个零件只能出现一次。",
    format_unsuited: "此格式无法表示该方案，原因如下。",

    invalid_list: "无法读取这份清单。请确认其中有长、宽和零件行，或指定各列含义。",
    invalid_row: "无法读取这一行。",
    invalid_cell: "无法读取此单元格，或其含义不明确。",
    invalid_workbook: "无法读取该工作簿。请另存为 XLSX、ODS 或 CSV，或直接粘贴单元格。",
    choose_worksheet: "请选择零件清单所在的工作表。",
    doubtful_column: "无法确定这一列的含义。请指定各列含义。",
    doubtful_edges: "无法确定封的是哪条边，而这会影响开料尺寸。请指定各列含义。",

    unplaced_material: "没有这种材料的板材。",
    unplaced_too_large: "零件比所有可用的板材都大。",
    unplaced_trim: "修边之后，板材放不下此零件。",
    unplaced_grain: "零件只有旋转后才放得下，但纹理不允许旋转。",
    unplaced_layer_limit: "在层宽的限制之内，没有一层放得下此零件。",
    unplaced_defects: "因板材上有缺陷，放不下此零件。",
    unplaced_stock: "库存不足以切出这种材料的全部零件。",
    unplaced_not_found: "没有找到能切出全部零件的方案。增加库存或延长计算时限可能有用。",
};
